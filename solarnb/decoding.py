"""From a file's bytes to its text, whichever program saved it."""

import codecs
import re

_PACKED = {
    b"\xd0\xcf\x11\xe0": "an Excel workbook. Save the sheet as CSV",
    b"PK\x03\x04": "a workbook or a zip. Save the sheet as CSV, or unzip it",
    b"\x1f\x8b": "compressed with gzip. Unpack it",
}
_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}


def _characters(raw: bytes) -> str:
    for encoding, marks in _MARKS.items():
        if raw.startswith(marks):
            return raw.decode(encoding, errors="replace")
    if raw[:200].count(0) > len(raw[:200]) / 4:
        return raw.decode("utf-16-be" if raw[0] == 0 else "utf-16-le", errors="replace")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        # Only names can depend on the code page: the numbers are ASCII in all of them.
        return raw.decode("cp1252", errors="replace")


def decoded(raw: bytes) -> str:
    """The text, with one kind of line end. An error's message can follow the file's name."""
    for start, what in _PACKED.items():
        if raw.startswith(start):
            raise ValueError(f"it is {what}, and read that.")
    text = _characters(raw).strip("\ufeff\x1a\0")
    return re.sub(r"\r\r*\n?", "\n", text) if "\r" in text else text
