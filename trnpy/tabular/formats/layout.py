"""Finding a table's headings and rows among titles, comments, legends and empty rows."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Final

import numpy as np

from trnpy.tabular.cells import (
    WHITESPACE,
    cell_kind,
    is_comment,
    is_error_marker,
    split_cells,
    split_number,
)
from trnpy.tabular.errors import ContentError, format_lines
from trnpy.tabular.formats.separators import find_separator, join_quoted_lines, unquote_rows
from trnpy.tabular.sheet import Heading, Row, Sheet
from trnpy.tabular.units import is_unit

MAX_COLUMNS: Final = 20_000

_MAX_HEADER_ROWS: Final = 3
_SAMPLE_ROWS: Final = 200  # rows from the top, and as many again from all over the table
_STAMP_KINDS: Final = ("date", "clock")
_VALUE_KINDS: Final = ("number", "date", "clock")
_NAMED_SEPARATOR: Final = re.compile(r'"?sep=([,;|\t])"?[,;\t]*', re.IGNORECASE)

RowPattern = tuple[str, ...]  # the kind of each cell in a row of data


def tidy_lines(lines: Sequence[str]) -> tuple[list[str], str]:
    """Put each row on one line. Also return the separator if a first line like `sep=;` names it."""
    # pandas writes a missing value in a lone column as two quotes.
    tidy = join_quoted_lines(["NaN" if line == '""' else line for line in unquote_rows(lines)])
    if named := _NAMED_SEPARATOR.fullmatch(tidy[0].strip(" ")):
        return ["", *tidy[1:]], named[1]
    return tidy, ""


def sheet_from_text(lines: Sequence[str], decimal: str) -> Sheet:
    """Find the table in the lines of a text file."""
    lines, separator = tidy_lines(lines)
    if not any(separator in line for line in lines[:2000] if separator):
        separator = find_separator(lines, decimal)
    rows = [(number, split_cells(line, separator)) for number, line in enumerate(lines, 1) if line]
    if separator == WHITESPACE:
        rows = _join_spaced_cells(rows, lines)
    return sheet_from_rows(rows, separator)


def sheet_from_rows(rows: list[Row], separator: str = "") -> Sheet:
    """Find the table in rows of cells, and keep the rows around it for the preamble."""
    rows = [row for row in rows if any(map(str.strip, row[1]))]
    plain_rows = [row for row in rows if not is_comment(row[1][0])]
    pattern = _data_row_pattern(plain_rows, rows)
    first, last = _data_extent(plain_rows, pattern, separator)
    body, below = plain_rows[first : last + 1], plain_rows[last + 1 :]
    above = rows[: rows.index(body[0])]
    width = max(Counter(len(cells) for _, cells in body).most_common(1)[0][0], len(pattern))
    spacing = int(np.diff([number for number, _ in body[:50]]).min(initial=99))
    header = _header_rows(above, len(pattern), width, separator, spacing)
    repeated = [cells for _, cells in header if not _is_data(cells, pattern)]
    body = [row for row in body if row[1] not in repeated]
    body, others = _first_table(body)
    named = max((len(trim_cells(cells)) for _, cells in header), default=0)
    width = max(width, named)
    for number, cells in body:
        if len(cells) != width:
            cells[:] = _pad_row(number, cells, width, separator)
    if named and width > named + 1 and any(map(str.strip, body[0][1][named + 1 :])):
        _pad_row(body[0][0], body[0][1], named, separator)
    beyond = (n for n, cells in body if any(map(str.strip, cells[named:])))
    in_header = {number for number, _ in header}
    return Sheet(
        [heading_at(header, index) for index in range(width)],
        list(zip(*(cells for _, cells in body), strict=True)),
        np.array([number for number, _ in body]),
        separator,
        (
            *_warn_of_unread_above(plain_rows[:first], pattern),
            *(others or _warn_of_unread_below(body[-1][0], below, pattern)),
        ),
        [*(row for row in above if row[0] not in in_header), *below[:_SAMPLE_ROWS]],
        next(beyond, 0) if 0 < named < width else 0,
    )


def heading_at(header: Sequence[Row], index: int) -> Heading:
    """Collect the heading of one column from the rows of headings."""
    found = [(row[index].strip(" #\t"), line) for line, row in header if index < len(row)]
    return Heading(tuple(text for text, _ in found if text), tuple(n for text, n in found if text))


def trim_cells(cells: list[str]) -> list[str]:
    """Drop the empty cells at the end of a row."""
    end = len(cells)
    while end and not cells[end - 1].strip():
        end -= 1
    return cells[:end]


def split_on_whitespace(line: str) -> list[str]:
    """Split a line at blanks, but keep a name and its unit in brackets together."""
    return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+(?: [\[(][^\])]*[\])])?', line)]


def _is_unit_row(cells: Sequence[str]) -> bool:
    """Tell whether most filled cells of a row are units. The first may be a word like `Unit`."""
    filled = [cell for cell in cells[len(cells) > 1 :] if cell.strip()] or cells[:1]
    return 2 * sum(map(is_unit, filled)) > len(filled)


def _data_row_pattern(plain_rows: list[Row], rows: list[Row]) -> RowPattern:
    """Return the kinds of the cells in a typical row of data."""
    stride = len(plain_rows) // _SAMPLE_ROWS + 1
    sample = plain_rows[:_SAMPLE_ROWS] + plain_rows[_SAMPLE_ROWS::stride]
    if max((len(cells) for _, cells in sample), default=0) > MAX_COLUMNS:
        raise ContentError(None, f"it has over {MAX_COLUMNS:,} columns. Put the values in rows.")
    patterns = [tuple(map(cell_kind, trim_cells(cells))) for _, cells in sample]
    numeric = [
        pattern for pattern in reversed(patterns) if not set(pattern).isdisjoint(_VALUE_KINDS)
    ]
    if not numeric:
        if any(
            cell_kind(cell) in _VALUE_KINDS
            for _, cells in rows[-3:]
            for cell in cells[:MAX_COLUMNS]
        ):
            raise ContentError(None, "all its rows of numbers are comments.")
        raise ContentError(None, "it holds no rows of numbers. Check that it is the right file.")
    counts = Counter(numeric)
    usual = counts.most_common(1)[0][0]
    # A list of settings above a short table may have more rows than the table.
    for pattern in numeric[: numeric.index(usual)]:
        if counts[pattern] > 1 and "date" not in usual and {"date", "number"} <= {*pattern}:
            return pattern
    return usual


def _value_columns(pattern: RowPattern) -> tuple[list[int], int]:
    """Return the columns that hold values, and the one that best identifies a row of data.

    The latter is the stamp's column, if there is one.
    """
    indices = [index for index, each in enumerate(pattern) if each in _VALUE_KINDS]
    return indices, next((index for index in indices if pattern[index] != "number"), indices[0])


def _is_data(cells: list[str], pattern: RowPattern) -> bool:
    kinds = [*map(cell_kind, cells[: len(pattern)]), *["absent"] * len(pattern)]
    indices, key = _value_columns(pattern)
    is_gap = (pattern[key], kinds[key]) == ("number", "missing") and bool(cells[key].strip())
    is_named_gap = is_gap and (len(indices) == 1 or "number" in kinds)
    if kinds[key] != pattern[key] and not is_named_gap:
        return False
    return 2 * sum(kinds[index] in (*_VALUE_KINDS, "missing") for index in indices) > len(indices)


def _data_extent(rows: list[Row], pattern: RowPattern, separator: str) -> tuple[int, int]:
    """Return the indices of the first and last row of data, damaged rows at the ends included."""
    first = _first_data_row(rows, pattern)
    last = next(i for i in reversed(range(len(rows))) if _is_data(rows[i][1], pattern))
    min_width = len(pattern) if separator == WHITESPACE else 0
    while first and len(cells := rows[first - 1][1]) >= min_width:
        is_headed = first > 1 and _is_wide(rows[first - 2][1], pattern)
        if not _is_damaged_data(cells, rows[last][1], pattern, is_headed):
            break
        first -= 1
    while last + 1 < len(rows) and len(cells := rows[last + 1][1]) >= len(pattern):
        if not _is_damaged_data(cells, rows[last][1], pattern, is_headed=True):
            break
        if not cells[0].strip() and _has_row_counter(rows[max(last - 2, first) : last + 1]):
            break  # a row of sums
        last += 1
    return first, last


def _has_row_counter(rows: list[Row]) -> bool:
    counts = [int(cells[0]) for _, cells in rows if re.fullmatch(r"\s*\d{1,9}\s*", cells[0])]
    return len(counts) == len(rows) > 1 and set(np.diff(counts)) == {1}


def _first_data_row(rows: list[Row], pattern: RowPattern) -> int:
    """Find the first row of data, skipping a title that holds numbers and has headings below."""
    first = next(i for i in range(len(rows)) if _is_data(rows[i][1], pattern))
    is_title = not first or tuple(map(cell_kind, trim_cells(rows[first][1]))) != pattern
    for index in range(first + 1, min(first + 3, len(rows) - 1)):
        cells = trim_cells(rows[index][1])
        is_text = all(
            cell_kind(cell) in ("text", "missing") and not is_error_marker(cell) for cell in cells
        )
        is_new = cells not in (trim_cells(above) for _, above in rows[:first])
        if is_title and is_text and is_new and len(cells) > 1 and _is_wide(cells, pattern):
            later = (i for i in range(index, len(rows)) if _is_data(rows[i][1], pattern))
            return next(later, first)
    return first


def _is_wide(cells: list[str], pattern: RowPattern) -> bool:
    return 2 * sum(bool(cell.strip()) for cell in cells) >= len(pattern)


def _is_damaged_data(
    cells: list[str], model: list[str], pattern: RowPattern, is_headed: bool
) -> bool:
    """Tell whether a row next to the data is data too, although it has text for numbers."""
    indices, key = _value_columns(pattern)
    values = [cells[index] for index in indices if index < len(cells)]
    texts = [cell.strip() for cell in values if cell_kind(cell) == "text"]
    has_number = "number" in map(cell_kind, values)
    if pattern[key] != "number":
        is_stamped = key < len(cells) and _stamp_format(cells[key]) == _stamp_format(model[key])
        return is_stamped and (is_headed or has_number or any(map(is_error_marker, texts)))
    if not texts:
        return is_headed and has_number
    if all(map(is_error_marker, texts)):  # with nothing above it, `Error` may be a heading
        return is_headed or has_number or not any(text.isalpha() for text in texts)
    amounts = [parts for text in texts if (parts := split_number(text)) and is_unit(parts[1])]
    if len(amounts) == len(texts):  # `10 cm, 20 cm` may head two probes
        return is_headed and (has_number or len(set(texts)) == 1)
    is_alike = len(set(texts)) == 1 and not is_unit(texts[0])
    return is_headed and is_alike and cell_kind(cells[key]) == "number"


def _stamp_format(stamp: str) -> str:
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "0", stamp.strip()[:80]))


def _header_rows(
    above: list[Row], filled_width: int, width: int, separator: str, spacing: int
) -> list[Row]:
    """Pick the rows of headings and units. `spacing` is the count of lines from row to row."""
    while above and is_comment(above[-1][1][0]) and len(above[-1][1]) < filled_width:
        above = above[:-1]
    found: list[Row] = []
    is_below_plain = False
    for number, cells in reversed(above[-_MAX_HEADER_ROWS:]):
        is_comment_row = is_comment(cells[0]) and is_below_plain
        is_below_plain = not is_comment(cells[0])
        is_marked = cells[0].strip() == "#" and len(trim_cells(cells)) > filled_width  # no heading
        cells = cells[is_marked:]
        filled = sum(bool(cell.strip()) for cell in cells)
        if found and len(trim_cells(found[0][1])) >= filled_width:
            is_sparse = (2 * filled <= filled_width > 1) or len(cells) < filled_width
            is_wider = len(trim_cells(cells)) > max(width, len(found[0][1]))
            is_apart = found[0][0] - number > spacing and not _is_unit_row(found[0][1])
            if is_sparse or is_wider or is_apart or (is_comment_row and not _is_unit_row(cells)):
                break
        elif len(cells) < width - 1 and (
            separator == WHITESPACE or "number" in map(cell_kind, cells)
        ):
            break  # a title, over rows that have no headings
        if len(cells) >= filled_width or filled > 1:
            found.insert(0, (number, cells))
    return found


def _first_table(body: list[Row]) -> tuple[list[Row], list[str]]:
    """Cut off a second table, whose headings follow an empty line, and warn of it."""
    for index in np.flatnonzero(np.diff([number for number, _ in body]) > 1) + 1:
        number, cells = body[index][0], trim_cells(body[index][1])
        if len(cells) > 1 and all(
            cell_kind(cell) == "text" and not is_error_marker(cell) for cell in cells
        ):
            note = f"the second table, from line {number} on, was not read. It needs its own file."
            return body[:index], [note]
    return body, []


def _warn_of_unread_above(above: list[Row], pattern: RowPattern) -> Iterator[str]:
    """Warn of a row with numbers between the headings and the data."""
    if not above:
        return
    (number, cells), (indices, key) = above[-1], _value_columns(pattern)
    values = [cells[index].strip() for index in indices if index < len(cells)]
    start = cells[key].strip() if key < len(cells) else ""
    is_headed = len(above) > 1 and len(above[-2][1]) >= len(pattern) <= len(cells)
    is_damaged = pattern[key] != "number" and (is_error_marker(start) or start[:1].isdigit())
    if (is_headed or is_damaged) and any(cell_kind(v) == "number" and v != "1" for v in values):
        yield (
            f"line {number} holds numbers, but was not read as a row of data. If it is one, "
            "correct its other cells."
        )


def _warn_of_unread_below(last: int, below: list[Row], pattern: RowPattern) -> Iterator[str]:
    """Warn of rows after the data that seem cut short or damaged, but not of sums or legends."""
    _, key = _value_columns(pattern)
    odd = []
    for number, cells in below:
        start = cells[key].strip() if key < len(cells) else ""
        has_number = "number" in map(cell_kind, cells[:MAX_COLUMNS])
        is_unstamped = has_number and (
            is_error_marker(start) or not "".join(cells[: key + 1]).strip()
        )
        is_lone_word = len(pattern) == 1 and number == last + 1 and len(" ".join(cells).split()) < 3
        if (
            cells[0].strip()[:1].isdigit()
            or cell_kind(start) == "date"
            or is_unstamped
            or is_lone_word
        ):
            odd.append(number)
    if odd:
        yield f"{format_lines(np.array(odd))} at the end could not be read."


def _pad_row(number: int, cells: list[str], width: int, separator: str) -> list[str]:
    # Too many cells, or with blanks too few, would move values into the wrong column.
    if len(trim_cells(cells)) > width or (separator == WHITESPACE and len(cells) < width):
        raise ContentError(
            number,
            f"this row has {len(cells)} cells, where {width} are expected. Look for a row that is "
            "cut short, a decimal comma or a stray separator.",
        )
    return [*cells, *[""] * width][:width]


def _join_spaced_cells(rows: list[Row], lines: Sequence[str]) -> list[Row]:
    """In a table split at blanks, join each date with its time and each name with its unit."""
    joined = []
    for number, cells in rows:
        if (
            len(cells) > 1
            and ":" in cells[1]
            and (cell_kind(cells[0]), cell_kind(cells[1])) == _STAMP_KINDS
        ):
            cells = [f"{cells[0]} {cells[1]}", *cells[2:]]
        elif cells and number < 100 and cell_kind(cells[-1]) == "text":
            line = re.sub(
                r"(?i)\b(date|datum)\s+(time|zeit|uhrzeit)\b", r"\1_\2", lines[number - 1]
            )
            cells = split_on_whitespace(line)
        joined.append((number, cells))
    if joined and max(len(cells) for _, cells in joined[len(joined) // 2 :]) == 1:
        return [(n, [lines[n - 1].strip().strip('"')] if len(c) > 1 else c) for n, c in joined]
    return joined
