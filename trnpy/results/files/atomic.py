"""Replacing several files so that a failure leaves the old ones."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def replace_atomically(
    folder: Path, names: Sequence[str], obsolete: Sequence[str] = ()
) -> Iterator[Path]:
    """Yield a scratch folder for the named files, and move them into place when the block ends.

    The last name is removed first and put back last, so it never stands beside a mixture of old
    and new files.
    """
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".trnpy-", dir=folder) as scratch:
        yield Path(scratch)
        old = [folder / name for name in (*reversed(names), *obsolete) if (folder / name).is_file()]
        moves = [(path, Path(scratch, f"{path.name}.old")) for path in old]
        moves += [(Path(scratch, name), folder / name) for name in names]
        done = []
        try:
            for start, end in moves:
                start.replace(end)
                done.append((start, end))
        except BaseException:
            for start, end in reversed(done):
                end.replace(start)
            raise
