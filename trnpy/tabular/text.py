"""Decoding of the text files that users supply."""

import codecs

_BYTE_ORDER_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)


def decode_text(content: bytes, encoding: str = "") -> str:
    """Decode the bytes of a text file, whichever program saved it.

    Args:
        content: The bytes of the file.
        encoding: The encoding, if it is known. Otherwise UTF-8, UTF-16 and UTF-32 are detected, and
            anything else is read as Windows-1252.

    Returns:
        The text, with Unix line ends and no byte order mark.
    """
    if encoding := encoding or _wide_encoding(content):
        text = content.decode(encoding, errors="replace")
    else:
        try:
            text = content.decode("utf-8")
        except UnicodeDecodeError:
            text = content.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _wide_encoding(content: bytes) -> str:
    for marks, name in _BYTE_ORDER_MARKS:
        if content.startswith(marks):
            return name
    # Without a mark, UTF-16 shows in that every other byte of plain letters is zero.
    even, odd = content[0:400:2], content[1:400:2]
    if odd.count(0) > len(odd) / 2 and not even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 and not odd.count(0) else ""
