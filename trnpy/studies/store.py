"""The results of cases on disk, each under a hash of everything that could change it."""

import hashlib
import json
import linecache
import os
import pickle
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from dataclasses import asdict, replace
from importlib.metadata import packages_distributions, version
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any, Final

from trnpy.analysis.fingerprint import Fingerprint
from trnpy.analysis.introspection import closure_variables, names_used
from trnpy.component.parts import Part, Parts, members
from trnpy.deck.deck import Deck
from trnpy.deck.model import SECTIONS, is_pandas
from trnpy.errors import TrnpyError
from trnpy.results.provenance import table_digest
from trnpy.studies.cases import Case
from trnpy.studies.jobs import Job, is_user_module, user_functions
from trnpy.studies.workers import CaseResult

FORMAT_VERSION: Final = 1
FILE_NAME: Final = "sweep.sqlite"
_TABLES = {
    "cases": "digest TEXT PRIMARY KEY, given, outcome",
    # A store of format 1 may lack these two.
    "details": "digest TEXT PRIMARY KEY, details",
    "written": "digest TEXT PRIMARY KEY",
}

# What is known of a case beside its values and its outcome: its "label", the "plain_units" of
# its numbers, and the figures that are only "noise". A key is left out where there is nothing.
CaseDetails = dict[str, Any]


class Store:
    """A folder with an SQLite file, which a killed process leaves whole."""

    def __init__(self, folder: str | os.PathLike[str], plugins: Iterable[Path]) -> None:
        self.path = Path(folder, FILE_NAME)
        self._digests: dict[object, str] = {}
        self._common = [version("trnpy-sim"), *map(self._of_file, plugins)]
        with self._explained():
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self._database = sqlite3.connect(self.path, timeout=60, isolation_level=None)
            try:
                _check_format_version(self._database, self.path)
                self._refuse_foreign()
                with self._transaction():
                    self._database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
                    for name, columns in _TABLES.items():
                        self._database.execute(f"CREATE TABLE IF NOT EXISTS {name} ({columns})")
            except BaseException:
                self.close()
                raise

    def close(self) -> None:
        """Close the database."""
        self._database.close()

    def digest(self, job: Job) -> str:
        """Hash a job's deck, the code of its components, and the files that it reads."""
        files = {name: self._of_file(path) for name, path in job.files.items()}
        return _digest_of([self._common, self._plain(job.deck), files])

    def find(self, digest: str) -> CaseResult | None:
        """Return a stored result, but not a failure, whose cause may have been mended since."""
        with self._explained():
            query = "SELECT outcome FROM cases WHERE digest = ?"
            row = self._database.execute(query, (digest,)).fetchone()
            outcome = CaseResult(**json.loads(row[0])) if row else None
            if outcome is None or outcome.error:
                return None
            return replace(outcome, noise=self._details(digest).get("noise", []))

    def keep(
        self, digest: str, case: Mapping[str, Any], outcome: CaseResult, more: CaseDetails
    ) -> None:
        """Save one case, and flush it to the disk."""
        fields = asdict(outcome)
        more = more | {"noise": fields.pop("noise")}
        row = digest, json.dumps(self._plain(case)), json.dumps(fields)
        with self._explained(), self._transaction():
            self._database.execute("INSERT OR REPLACE INTO cases VALUES (?, ?, ?)", row)
            self.add_details(digest, more)

    def add_details(self, digest: str, details: CaseDetails) -> None:
        """Add details to a stored case. Nothing is written unless it is new."""
        with self._explained():
            known = self._details(digest)
            merged = known | {k: self._plain(v) for k, v in details.items() if v not in ([], {})}
            if merged != known:
                row = digest, json.dumps(merged)
                self._database.execute("INSERT OR REPLACE INTO details VALUES (?, ?)", row)

    def note_written(self, digest: str) -> None:
        """Remember a table that is written from this store, so that it may be replaced later."""
        with self._explained():
            self._database.execute("INSERT OR IGNORE INTO written VALUES (?)", (digest,))

    def _details(self, digest: str) -> CaseDetails:
        query = "SELECT details FROM details WHERE digest = ?"
        row = self._database.execute(query, (digest,)).fetchone()
        return dict(json.loads(row[0])) if row else {}

    def _refuse_foreign(self) -> None:
        columns = [row[1] for row in self._database.execute("PRAGMA table_info(cases)")]
        is_empty = not self._database.execute("SELECT 1 FROM sqlite_master").fetchone()
        if not is_empty and columns != ["digest", "given", "outcome"]:
            raise TrnpyError(
                f"'{self.path}' is a database that no sweep wrote, so it is left as it is. "
                "Move it, or choose another folder."
            )

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        self._database.execute("BEGIN IMMEDIATE")
        with self._database:
            yield

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError, ValueError) as error:
            message = f"the store {self.path} cannot be used ({error}). Choose another folder."
            raise TrnpyError(message) from error

    def _plain(self, value: Any) -> Any:
        if isinstance(value, Deck):
            return [self._plain(getattr(value, name)) for name in SECTIONS if name != "title"]
        if isinstance(value, Mapping):
            return {str(name): self._plain(item) for name, item in value.items()}
        if isinstance(value, list | tuple):
            return [self._plain(item) for item in value]
        if is_pandas(value):
            return table_digest(value)
        if isinstance(value, type):
            if value not in self._digests:
                self._digests[value] = _class_digest(value)
            return f"{value.__name__} {self._digests[value]}"
        return value if isinstance(value, int | float | str | None) else repr(value)

    def _of_file(self, path: Path) -> str:
        status = path.stat() if path.is_file() else None
        key = (path, status and (status.st_size, status.st_mtime_ns, status.st_ctime_ns))
        if key not in self._digests:
            self._digests[key] = hashlib.sha256(path.read_bytes() if status else b"").hexdigest()
        return self._digests[key]


def read_store(
    folder: str | os.PathLike[str],
) -> tuple[list[Case], list[CaseResult], list[CaseDetails]]:
    """Return the varied values, the result and the details of each stored case."""
    path = Path(folder) if Path(folder).name == FILE_NAME else Path(folder, FILE_NAME)
    if not path.is_file():
        raise TrnpyError(f"there is no {path}. Name the folder that was the sweep's store.")
    try:
        with closing(sqlite3.connect(path, timeout=60)) as database:
            _check_format_version(database, path)
            query = "SELECT digest, given, outcome FROM cases ORDER BY rowid"
            rows, details = database.execute(query).fetchall(), {}
            if database.execute("PRAGMA table_info(details)").fetchone():
                details = dict(database.execute("SELECT digest, details FROM details"))
        return (
            [json.loads(given) for _, given, _ in rows],
            [CaseResult(**json.loads(outcome)) for *_, outcome in rows],
            [json.loads(details.get(digest, "{}")) for digest, *_ in rows],
        )
    except (sqlite3.Error, ValueError, TypeError) as error:
        message = f"{path} is damaged, or is no store of trnpy ({error}). Run the sweep again."
        raise TrnpyError(message) from error


def written_tables(folder: Path) -> set[str]:
    """Return the hashes of the tables that were written from the store in a folder."""
    if (path := folder / FILE_NAME).is_file():
        with suppress(sqlite3.Error), closing(sqlite3.connect(path, timeout=60)) as database:
            return {digest for (digest,) in database.execute("SELECT digest FROM written")}
    return set()


def _check_format_version(database: sqlite3.Connection, path: Path) -> None:
    (found,) = database.execute("PRAGMA user_version").fetchone()
    if found > FORMAT_VERSION:
        database.close()
        raise TrnpyError(f"{path} has format {found}, from a later trnpy. Upgrade.")


def _class_digest(cls: type) -> str:
    facts: list[Any] = [_declared(cls)]
    homes = {base.__module__.partition(".")[0] for base in cls.__mro__} - {"trnpy", "builtins"}
    installed = packages_distributions() if homes - {"__main__"} else {}
    facts += [version(name) for home in sorted(homes) for name in installed.get(home, ())]
    for function in user_functions(cls):
        facts.append(Fingerprint(function, [cls], "store").digest)
        # The fingerprint leaves out what cannot be compiled, such as a dict of constants.
        names = names_used(function)
        facts += _data_in(function.__globals__ | closure_variables(function), names)
        if function.__module__ != "__main__":  # a script holds the sweep's own ranges too
            facts.append(linecache.getlines(function.__code__.co_filename))
    return _digest_of(facts)


def _data_in(namespace: Mapping[str, Any], names: list[str]) -> Iterator[str]:
    for name, value in ((name, namespace[name]) for name in names if name in namespace):
        if isinstance(value, ModuleType):
            others = [each for each in names if each != name]
            yield from _data_in(vars(value), others) if is_user_module(value.__name__) else ()
        elif isinstance(value, set | frozenset):  # whose order differs between processes
            yield repr(sorted(map(repr, value)))
        elif not isinstance(value, type | FunctionType):
            with suppress(Exception):  # what cannot be pickled cannot be told apart either
                yield hashlib.sha256(pickle.dumps(getattr(value, "__dict__", value))).hexdigest()


def _declared(cls: type) -> list[Any]:
    facts: list[Any] = []
    for name, member in members(cls).items():
        if isinstance(member, Part | Parts):
            facts.append((name, _declared(getattr(member, "part", type(member)))))
        else:
            facts.append((name, type(member).__name__, repr(vars(member))))
    constants = (item for base in cls.__mro__ for item in vars(base).items())
    plain = (int, float, str, tuple, list, dict)
    return facts + [repr(c) for c in constants if c[0][:2] != "__" and isinstance(c[1], plain)]


def _digest_of(facts: Any) -> str:
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:32]
