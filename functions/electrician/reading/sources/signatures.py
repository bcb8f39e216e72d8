"""Recognise a file's format from its first bytes, so that an unsupported one is refused by name."""

import re

from ...common.errors import InputError

START_BYTES = 2**14
ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
COMPOUND_MARK = b"\xd0\xcf\x11\xe0"
BYTE_ORDER_MARKS = b"\xef\xbb\xbf\xfe\xff"

COMMENT_LINES = rb"(?:(?://|#|```).*\n\s*)*"
OBJECT_START = rb"""\{\s*["'}]"""
LIST_START = rb"""\[\s*(?:[\[{\]"]|-?[0-9.]+\s*,|\Z)"""
JSON_START = rb"\s*%b(?:%b|%b)" % (COMMENT_LINES, OBJECT_START, LIST_START)

VIA_NETWORKX = "export its edges as CSV, or pass the networkx graph to electrician.solve"
VIA_FRAME = "save it as CSV, or load it and pass the table to electrician.solve"

BINARY = {
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"BZh91AY": "compressed with bzip2; unpack it first",
    b"\xfd7zXZ": "compressed with xz; unpack it first",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it first",
    b"%PDF-": "a PDF; save the wires as text, CSV or .xlsx",
    b"{\\rtf": "rich text (RTF); save it as plain text",
    b"PAR1\x15": f"Parquet; {VIA_FRAME}",
    b"ARROW1\0": f"an Arrow (Feather) file; {VIA_FRAME}",
    b"\x93NUMPY": f"a numpy array; {VIA_FRAME}",
    b"SQLite format 3\0": "an SQLite database; export the table of wires as CSV",
    b"MATLAB 5.0": "a MATLAB file; save the matrix of branches as CSV",
}

TEXT = {
    rb"(?s)\A\s*+(?=<).*<graphml[\s>]": f"GraphML; {VIA_NETWORKX}",
    rb"(?s)\A\s*+(?=<).*<gexf[\s>]": f"GEXF; {VIA_NETWORKX}",
    rb"(?i)\A\s*<(?:!doctype html|html|table)[\s>]": "HTML; save the table as CSV or .xlsx",
    rb"\A\s*<\?xml\s": "XML; save the wires as CSV or .xlsx",
    rb"(?m)^[ \t]*graph\s*\[\s*$|\A\s*graph\s*\[": f"GML; {VIA_NETWORKX}",
    rb"(?m)^[ \t]*(?:strict +)?(?:di)?graph\b[^\n{,;]{0,100}\s{0,9}\{": f"Graphviz DOT; {VIA_NETWORKX}",
    rb"(?im)^\*(?:vertices +[0-9]+|network +\S+)[ 0-9]*$": f"Pajek; {VIA_NETWORKX}",
    rb"\A\s*%%?MatrixMarket\s": "Matrix Market; remove the lines above the first entry, or save them as CSV",
    rb"\A\s*33[dD]32945 ": "SteinLib's STP; save the edges, without their marker, as CSV",
    rb"(?m)^function +mpc *=|^mpc\.\w+ *=": "a MATPOWER case; save mpc.branch as CSV, under a header",
    rb"(?m)^\[(?:TITLE|JUNCTIONS|PIPES|CONDUITS)\][ \t]*$": (
        "an EPANET or SWMM network; save its pipes as CSV, under a header"
    ),
    rb"\A(?:#.*\n)*(?:(?:[^\s,;{(]++|\([^()\n]*\))[ ,;\t]){2}\{(?:'.*)?\}(?:\n|\Z)": (
        "networkx's edge list, with a dict on each line; write it with write_weighted_edgelist, "
        "or pass the graph to electrician.solve"
    ),
    rb"\Aversion https://git-lfs": "a Git LFS pointer, not the file itself; run `git lfs pull`",
}


def is_workbook(data: bytes) -> bool:
    """Tell whether the file is a zip or an OLE2 file. If it is no workbook, opening it says what it is."""
    return data.startswith((*ZIP_MARKS, COMPOUND_MARK))


def starts_as_json(data: bytes) -> bool:
    """Tell whether the file starts as JSON does. That works in any encoding, since JSON's syntax is ASCII."""
    start = data[:START_BYTES].replace(b"\0", b"").lstrip(BYTE_ORDER_MARKS)
    return bool(re.match(JSON_START, start))


def refuse_unsupported_bytes(data: bytes) -> None:
    for start, what in BINARY.items():
        if data.startswith(start):
            raise InputError(f"this is {what}")


def refuse_unsupported_text(text: bytes) -> None:
    start = text[:START_BYTES]
    for signature, what in TEXT.items():
        if re.search(signature, start):
            raise InputError(f"this is {what}")
