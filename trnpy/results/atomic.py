"""Replacing several files so that a failure leaves the old ones."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def replacing(folder: Path, names: Sequence[str], obsolete: Sequence[str] = ()) -> Iterator[Path]:
    """Gives a folder to write them in. They take their places when the block ends.

    The last name goes first and comes last, so that it never stands beside a mixture.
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
