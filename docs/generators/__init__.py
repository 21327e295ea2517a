"""The code behind `make_reference.py` and `make_pictures.py`."""
