"""Read the zip archive of an .xlsx or .ods workbook, and the XML in its parts (the files in it)."""

import codecs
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
from .limits import MAX_PARTS, check_count

ENTRY_SIGNATURE = b"PK\x01\x02"
ENCRYPTED_FLAG = 1
DECLARED_ENCODING = re.compile(rb"<\?xml[^>]*encoding=.([\w-]+)")
CHUNK_BYTES = 2**15
MAX_ELEMENT_BYTES = 8 * MIB
CONTROL_CHARACTERS = bytes([*range(9), 11, 12, *range(14, 32)])
"""XML forbids them, but some exports leave them in a text."""


class Package:
    """A zip archive. As in spreadsheets, letter case and the kind of slash do not matter in a part's name."""

    def __init__(self, data: bytes) -> None:
        check_count(data.count(ENTRY_SIGNATURE), MAX_PARTS, "parts")
        self.data = data
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._entries = {_key(entry.filename): entry for entry in self._archive.infolist()}

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._entries

    def summary(self) -> str:
        """Describe the contents for a message, such as "of 3 files"."""
        names = [entry.filename for entry in self._entries.values() if not entry.is_dir()]
        return f"of {quote(names[0])}" if len(names) == 1 else f"of {plural(len(names), 'file')}"

    def size_of(self, name: str) -> int:
        """Return the unpacked size of a part, or 0 if there is no such part."""
        entry = self._entries.get(_key(name))
        return entry.file_size if entry else 0

    def read(self, name: str) -> bytes:
        """Return a part in UTF-8, or no bytes if there is no such part."""
        if name not in self:
            return b""
        size = self.size_of(name)
        budget.check_unpacked(size)
        return _in_utf_8(self.read_start(name, size + 1))  # to its end, where the checksum is compared

    def read_start(self, name: str, size: int) -> bytes:
        """Unpack at most `size` bytes of a part that exists, and return them in the part's own encoding."""
        entry = self._entries[_key(name)]
        if entry.flag_bits & ENCRYPTED_FLAG:
            raise InputError("the file is a password-protected zip archive; unpack it first")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("zipfile would unpack this without a bound")
        with self._archive.open(entry) as part:
            return part.read(size)


def write_zip(parts: dict[str, bytes]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue()


def iter_elements(xml: bytes, whole: Container[str] = ()) -> Iterator[tuple[str, Element]]:
    """Parse XML in chunks, and yield each element's local name and the element when it ends.

    Only the elements named in `whole` keep their children. The others are dropped, to save memory.
    """
    xml = xml.translate(None, CONTROL_CHARACTERS)
    if b"<!ENTITY" in xml or b"<!ATTLIST" in xml:
        raise ValueError("a declaration could make the XML grow past its size")
    builder = TreeBuilder()
    document = builder.start("document", {})
    parser = XMLParser(target=builder, encoding="utf-8")
    count = unfinished_bytes = 0
    for start in range(0, len(xml), CHUNK_BYTES):
        parser.feed(xml[start : start + CHUNK_BYTES])
        ended = list(_pop_complete(document, whole, is_open=True))
        yield from ended
        count += len(ended)
        check_count(count, MAX_LINES, "rows in one part")
        unfinished_bytes = 0 if ended else unfinished_bytes + CHUNK_BYTES
        if unfinished_bytes > MAX_ELEMENT_BYTES:
            limit = f"{MAX_ELEMENT_BYTES // MIB} MiB"
            raise too_large(f"a row of the workbook is larger than the limit of {limit}")
    if xml:
        parser.close()
        yield from _pop_complete(document, whole, is_open=False)


@lru_cache
def local_name(name: str) -> str:
    """Return an XML name without its namespace."""
    return name.rpartition("}")[2]


def _key(name: str) -> str:
    return posixpath.normpath(name.replace("\\", "/")).lstrip("/").lower()


def _in_utf_8(xml: bytes) -> bytes:
    declared = DECLARED_ENCODING.match(xml)
    if xml.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = xml.decode("utf-16")
    elif declared and declared[1].lower() != b"utf-8":
        text = xml.decode(declared[1].decode())
    else:
        return xml
    return re.sub(r"\A<\?xml[^>]*>", "", text).encode()


def _pop_complete(parent: Element, whole: Container[str], is_open: bool) -> Iterator[tuple[str, Element]]:
    """Remove and yield the finished elements of a growing tree: all but each open element's last child."""
    children = list(parent)
    del parent[: -1 if is_open else None]
    for child in children:
        name = local_name(child.tag)
        may_grow = is_open and child is children[-1]
        if name not in whole:
            yield from _pop_complete(child, whole, may_grow)
        if not may_grow:
            yield name, child
