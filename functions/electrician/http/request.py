"""Read the current HTTP request, for the public routes and for the page's."""

from flask import request

from .. import service
from ..common.errors import InputError, Refusal, quote
from ..common.options import NO, OPTIONS, YES
from ..service import SentFile, ignored
from ..storage.store import Store


def sent_file(store: Store) -> SentFile:
    """Return the request's file: the upload at `?key=`, the multipart field `file`, or else the body."""
    key = request.args.get("key")
    if key:
        if request.content_length:
            ignored.note("the request's body", "the parameter key names the file")
        return service.uploaded_file(store, key)
    event = request.environ["apig_wsgi.full_event"]
    came_as_text = not event.get("isBase64Encoded")
    if came_as_text and "\ufffd" in event["body"]:
        raise InputError(
            "the file was damaged on the way because it was sent as text; "
            "send it with 'Content-Type: application/octet-stream'"
        )
    if request.mimetype == "multipart/form-data":
        return _file_in_form()
    return SentFile(request.get_data(), name=None)


def _file_in_form() -> SentFile:
    ignored.note_misplaced("form field", request.form, ["name", *OPTIONS], "belongs in the query")
    file = request.files.get("file")
    if file is None:
        raise Refusal("bad_request", "the form needs a file in the field 'file', as with curl -F file=@PATH")
    for _, other in request.files.items(multi=True):
        if other is not file:
            ignored.note(f"the file {quote(other.filename or '')}", "a request takes one file")
    return SentFile(file.read(), file.filename)


def query_int(name: str, default: int, most: int = 10**9) -> int:
    """Return a query parameter as an integer from 1 to `most`."""
    text = request.args.get(name) or str(default)
    is_whole_number = text.isascii() and text.isdigit() and len(text) <= 10
    if not (is_whole_number and 1 <= int(text) <= most):
        raise Refusal("bad_request", f"{name} must be a whole number from 1 to {most:,}, not {quote(text)}")
    return int(text)


def query_bool(name: str) -> bool:
    """Return a query parameter as a boolean. It accepts the same words as a boolean option."""
    text = request.args.get(name) or "false"
    if text.lower() not in YES + NO:
        raise Refusal("bad_request", f"{name} must be true or false, not {quote(text)}")
    return text.lower() in YES
