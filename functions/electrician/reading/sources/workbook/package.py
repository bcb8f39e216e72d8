"""The zip archive around an .xlsx or .ods workbook, and the XML in its parts."""

import io
import posixpath
import re
import zipfile
from collections.abc import Container, Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

from ....common import budget
from ....common.errors import InputError, plural, quote
from ....common.limits import MAX_LINES, MIB, too_large
from .allowance import MAX_PARTS, Allowance, check_count

ENTRY_MARK = b"PK\x01\x02"
ENCRYPTED_FLAG = 1
CHUNK_BYTES = 2**15
MAX_ELEMENT_BYTES = 8 * MIB
PLAIN_PROLOG = re.compile(rb"(?s)(?:[^<]|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^<>\[]*>)*+<\w")
EXCEL_NAMESPACE = b' xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
"""It is left out: the parser is a sixth faster when it need not put it before every name."""
CONTROL_CHARACTERS = bytes([*range(1, 9), 11, 12, *range(14, 32)])


class Package:
    """Finds a part whatever its name's letter case and slashes, as spreadsheets do."""

    def __init__(self, data: bytes, allowance: Allowance) -> None:
        check_count(data.count(ENTRY_MARK), MAX_PARTS, "parts")
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._entries = {_key(entry.filename): entry for entry in self._archive.infolist()}
        self._size = sum(entry.file_size for entry in self._entries.values())
        self._allowance = allowance

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._entries

    def summary(self) -> str:
        """What it holds, for a message."""
        names = [entry.filename for entry in self._entries.values() if not entry.is_dir()]
        return f"of {quote(names[0])}" if len(names) == 1 else f"of {plural(len(names), 'file')}"

    def start_of(self, name: str) -> bytes:
        """Nothing, if there is no such part."""
        return next(self._chunks(name), b"")

    def elements(self, name: str, whole: Container[str] = ()) -> Iterator[tuple[str, Element]]:
        """Each element of the part as it ends, with its name less the namespace. A missing part has none.

        Those named in `whole` come with all that is in them. Memory holds no more than a chunk's worth.
        """
        builder = TreeBuilder()
        document = builder.start("document", {})
        parser = XMLParser(target=builder)
        count = unfinished_bytes = 0
        for chunk in self._chunks(name):
            if not len(document):
                _check_prolog(chunk)
                chunk = chunk.replace(EXCEL_NAMESPACE, b"", 1)
            parser.feed(_without_control_characters(chunk))
            ended = list(_take_ended(document, whole, is_open=True))
            yield from ended
            count += len(ended)
            check_count(count, MAX_LINES, "rows, texts or styles in one part")
            unfinished_bytes = 0 if ended else unfinished_bytes + len(chunk)
            if unfinished_bytes > MAX_ELEMENT_BYTES:
                limit = f"{MAX_ELEMENT_BYTES // MIB} MiB"
                raise too_large(f"a row or a text of the workbook is larger than the limit of {limit}")
        if len(document):
            parser.close()
            yield from _take_ended(document, whole, is_open=False)

    def _chunks(self, name: str) -> Iterator[bytes]:
        entry = self._entries.get(_key(name))
        if entry is None:
            return
        budget.check_unpacked(self._size)
        self._allowance.add_unpacked(entry.file_size)  # many sheets can name one part
        if entry.flag_bits & ENCRYPTED_FLAG:
            raise InputError("the file is a password-protected zip archive; unpack it first")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("zipfile would unpack this without a bound")
        with self._archive.open(entry) as part:
            while chunk := part.read(CHUNK_BYTES):
                yield chunk


@lru_cache
def local(name: str) -> str:
    """Without its namespace."""
    return name.rpartition("}")[2]


def _key(name: str) -> str:
    return posixpath.normpath(name.replace("\\", "/")).lstrip("/").lower()


def _check_prolog(start: bytes) -> None:
    if not PLAIN_PROLOG.match(start.replace(b"\0", b"")):  # in UTF-16 too
        raise ValueError("declarations before the root could make the XML grow past its size")


def _without_control_characters(xml: bytes) -> bytes:
    """XML forbids them, but some exports leave them in a text. They are spelled as Excel does."""
    is_utf_16 = b"\0" in xml
    if is_utf_16 or len(xml.translate(None, CONTROL_CHARACTERS)) == len(xml):
        return xml
    return re.sub(b"[%b]" % CONTROL_CHARACTERS, lambda found: b"_x%04X_" % ord(found[0]), xml)


def _take_ended(parent: Element, whole: Container[str], is_open: bool) -> Iterator[tuple[str, Element]]:
    """Removes from a growing tree what has ended: all but the last child of each open element."""
    children = list(parent)
    del parent[: -1 if is_open else None]
    for child in children:
        name = local(child.tag)
        may_grow = is_open and child is children[-1]
        if name not in whole:
            yield from _take_ended(child, whole, may_grow)
        if not may_grow:
            yield name, child
