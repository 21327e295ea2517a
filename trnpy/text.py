"""Decoding of the text files that users hand in."""

import codecs


def decode(content: bytes) -> str:
    """Text with Unix line ends, from UTF-8, marked UTF-16 or Western Windows bytes."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", errors="replace")
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = content.decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
