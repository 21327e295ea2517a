"""Values that are kept on disk between processes."""

from trnpy import cached_on_disk


def test_a_value_is_computed_once_and_again_if_its_entry_is_damaged(tmp_path, monkeypatch):
    monkeypatch.setenv("TRNPY_CACHE_DIR", str(tmp_path))
    values = iter(["first", "second"])
    assert cached_on_disk("mine/table", values.__next__) == "first"
    assert cached_on_disk("mine/table", values.__next__) == "first"
    (tmp_path / "mine" / "table").write_bytes(b"damaged")
    assert cached_on_disk("mine/table", values.__next__) == "second"


def test_a_cache_that_cannot_be_written_is_no_error(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("TRNPY_CACHE_DIR", str(tmp_path / "file"))
    assert cached_on_disk("mine/table", lambda: [1.0]) == [1.0]
