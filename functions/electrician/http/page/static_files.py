"""Serve the files that `npm run build` makes from web/. The limits are written into index.html."""

import base64
import gzip
import hashlib
import html
import json
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from flask import Response, abort, request

from .limits import LIMITS

BUILT = Path(__file__).parent / "built"
TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".txt": "text/plain"}
HASHED_SUFFIXES = (".css", ".js")
CACHE_FOREVER = "public, max-age=31536000, immutable"
CONTENT_SECURITY_POLICY = (
    "default-src 'self'; connect-src 'self' data: {s3}; script-src 'self' 'sha256-{loader}'; "
    "img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


@dataclass(frozen=True)
class _StaticFile:
    uncompressed: bytes
    compressed: bytes


def serve(name: str, s3_origin: str) -> Response:
    if name not in _names():
        abort(404)
    file, suffix = _file(name), Path(name).suffix
    takes_gzip = request.accept_encodings.quality("gzip") > 0
    response = Response(file.compressed if takes_gzip else file.uncompressed, mimetype=TYPES[suffix])
    if takes_gzip:
        response.content_encoding = "gzip"
    response.vary.add("Accept-Encoding")
    response.headers["Cache-Control"] = CACHE_FOREVER if suffix in HASHED_SUFFIXES else "no-cache"
    response.headers["Content-Security-Policy"] = CONTENT_SECURITY_POLICY.format(
        loader=_loader_hash(), s3=s3_origin
    )
    response.add_etag()  # from the content: in a bundle, every file has the same date
    response.make_conditional(request)
    return response


@cache
def _names() -> frozenset[str]:
    return frozenset(path.name for path in BUILT.iterdir() if path.suffix in TYPES)


@cache
def _file(name: str) -> _StaticFile:
    content = (BUILT / name).read_bytes()
    if name == "index.html":
        content = content.replace(b"THE_FUNCTIONS_LIMITS", html.escape(json.dumps(LIMITS)).encode())
    return _StaticFile(content, gzip.compress(content, mtime=0))


@cache
def _loader_hash() -> str:
    """Return the hash by which the Content-Security-Policy allows the inline script, web/loader.ts."""
    (loader,) = re.findall(b"<script>(.*?)</script>", _file("index.html").uncompressed, re.DOTALL)
    return base64.b64encode(hashlib.sha256(loader).digest()).decode()
