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
    PAGE_SIZE,
    Json,
    delete,
    find,
    history,
    solution,
    solve_again,
    submit,
    submitted_solution,
)

__all__ = [
    "MAX_EXPLAINED_WIRES",
    "PAGE_SIZE",
    "Json",
    "SentFile",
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
