"""Tables as people have them: text files, workbooks, Parquet files and pandas objects."""

__all__: list[str] = []
