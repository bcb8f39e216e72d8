"""Decode text in any encoding to UTF-8 with \\n line ends."""

import codecs
import re

from .errors import InputError, plural

BYTE_ORDER_MARKS = {  # UTF-32 first: its mark starts with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
CODE_PAGES = ["cp1250", "cp1251", "cp1252", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "big5"]
SAMPLE_BYTES = 2**16
LOOK_BACK_BYTES = 1000
ASCII = bytes(range(128))
COMMENT_LINE = re.compile(rb"\n[ \t]*(?://|#|```).*")


def decode(data: bytes) -> tuple[bytes, list[str]]:
    """Return the text as UTF-8, and a note if its encoding was a guess."""
    notes = []
    mark = next((mark for mark in BYTE_ORDER_MARKS if data.startswith(mark)), b"")
    encoding = BYTE_ORDER_MARKS.get(mark) or _guess(data)
    if not mark and encoding != "utf-8":
        notes.append(f"the encoding was a guess: {encoding}; if names look wrong, save the file as UTF-8")
    text = data[len(mark) :]
    if encoding != "utf-8" or not text.isascii():
        text = _recode(text, encoding)
    if b"\r" in text:
        text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    ends_with_ctrl_z_or_padding = text[-4:].rstrip().endswith((b"\x1a", b"\0"))
    if ends_with_ctrl_z_or_padding:
        text = text.rstrip(b"\x1a\0\n ")
    first_nul = text.find(b"\0")
    if first_nul >= 0:
        raise InputError("a NUL byte: this is not a text file, or it is damaged", line_at(text, first_nul))
    return text, notes


def without_comments(text: bytes) -> tuple[bytes, list[str]]:
    """Empty the comment lines, so that the other lines keep their numbers. Also return a note on them."""
    emptied, count = COMMENT_LINE.subn(b"\n", b"\n" + text)
    if not count:
        return text, []
    return emptied[1:], [f"skipped {plural(count, 'comment line')}"]


def line_at(text: bytes, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1


def _recode(data: bytes, encoding: str) -> bytes:
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        fault = f"byte 0x{data[error.start]:02X} is not {encoding} like the rest; save the file as UTF-8"
        raise InputError(fault, line) from None
    if "\n" not in text and "\r" not in text:
        text = text.replace("\u2028", "\n").replace("\u2029", "\n").replace("\x85", "\n")
    return text.replace("\ufeff", "").encode()  # joined files keep their marks


def _guess(data: bytes) -> str:
    head = data[:SAMPLE_BYTES].rstrip(b"\0")
    # Digits and delimiters in UTF-16 have a zero in every other byte.
    even_zeros = head[::2].count(0)
    odd_zeros = head[1::2].count(0)
    zeros_alternate = abs(even_zeros - odd_zeros) > len(head) / 8
    if zeros_alternate and len(data) % 2 == 0:
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    if data.isascii() or b"\0" in head:
        return "utf-8"
    try:
        data.decode()
    except UnicodeDecodeError as error:
        start = _start_of_line(data, error.start)
        return _code_page(data[start : start + SAMPLE_BYTES], before=data[:start])
    return "utf-8"


def _start_of_line(data: bytes, offset: int) -> int:
    earliest = max(0, offset - LOOK_BACK_BYTES)
    line_end = data.rfind(b"\n", earliest, offset)
    return earliest if line_end < 0 else line_end + 1


def _code_page(sample: bytes, before: bytes) -> str:
    """Guess the encoding of a sample that is not UTF-8, although everything `before` it is."""
    if len(sample) == SAMPLE_BYTES:
        sample = sample.rpartition(b"\n")[0] or sample
    runs = re.findall(rb"[\x80-\xff]+", sample)
    accented = sum(map(len, runs))
    accented_before = len(before.translate(None, ASCII))
    invalid = sum(len(run) for run in runs if "\ufffd" in run.decode(errors="replace"))
    # Mostly valid UTF-8 is UTF-8 with a fault. Read as a code page, one name would become two.
    if accented + accented_before >= 2 * invalid:
        return "utf-8"
    # Accents among ASCII letters are too little for statistics, and Windows-1252 is by far the commonest.
    accents_stand_alone = accented < 2 * len(runs)
    if accents_stand_alone and "\ufffd" not in sample.decode("cp1252", "replace"):
        return "cp1252"
    import charset_normalizer

    best = charset_normalizer.from_bytes(sample, cp_isolation=CODE_PAGES).best()
    return best.encoding if best else "latin-1"
