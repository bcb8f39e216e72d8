"""The use cases. HTTP requests, direct events, S3 events and the page all call these functions."""

from .details import (
    MAX_EXPLAINED_WIRES,
    check,
    explanation_link,
    ids_of,
    judge,
    tree_link,
    wires_of,
)
from .files import SentFile, stored_file, upload_form, uploaded_file
from .rereading import prepare
from .solutions import (
    DEFAULT_NAME,
    MAX_NAME,
    MAX_PAGE_SIZE,
    PAGE_SIZE,
    Json,
    Submitted,
    delete,
    find,
    history,
    solution,
    solve_again,
    submit,
    submitted_solution,
)

__all__ = [
    "DEFAULT_NAME",
    "MAX_EXPLAINED_WIRES",
    "MAX_NAME",
    "MAX_PAGE_SIZE",
    "PAGE_SIZE",
    "Json",
    "SentFile",
    "Submitted",
    "check",
    "delete",
    "explanation_link",
    "find",
    "history",
    "ids_of",
    "judge",
    "prepare",
    "solution",
    "solve_again",
    "stored_file",
    "submit",
    "submitted_solution",
    "tree_link",
    "upload_form",
    "uploaded_file",
    "wires_of",
]
