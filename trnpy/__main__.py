"""`python -m trnpy` is the same as `trnpy`."""

from trnpy.cli import main

if __name__ == "__main__":
    main()
