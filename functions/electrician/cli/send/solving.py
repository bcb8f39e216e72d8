"""Have the function solve one file."""

import json
import os
from dataclasses import dataclass, field

from ... import reading
from ...common.errors import InputError, quote
from ...common.limits import MIB, check_size
from ...common.options import Options
from .connection import NOT_OUR_FUNCTION, Connection, Failure, Json
from .files import AnswerFolder, File

MAX_EVENT_BYTES = 5 * MIB  # Lambda's limit is 6 MiB
FAULTS_OF_THE_FILE = ("bad_input", "bad_request", "choose_columns", "choose_sheet", "too_large")
SOLUTION_FIELDS = ("id", "cost_text", "wire_count", "component_count")


@dataclass
class Result:
    """What is reported of a file. It lacks the order, since many results may wait for a slow one."""

    file: File
    solution: list[str] = field(default_factory=lambda: [""] * len(SOLUTION_FIELDS))
    notes: list[str] = field(default_factory=list)
    error: str = ""
    is_refused: bool = False
    """Whether the error is the file's fault."""


@dataclass(frozen=True)
class Sender:
    connection: Connection
    options: Options
    answers: AnswerFolder | None

    def result_of(self, file: File) -> Result:
        result = Result(file)
        if file.why_skipped:
            return result
        try:
            self._solve(file, result)
        except (InputError, Failure) as error:
            result.error = str(error)
            result.is_refused = isinstance(error, InputError)
        except OSError as error:
            result.error = f"cannot write the answer: {error.strerror or error}"
        return result

    def _solve(self, file: File, result: Result) -> None:
        """Fill in the result step by step, so that the solution is reported even if its answer is not."""
        data = reading.load(file.path)
        if self.answers:
            self.answers.remove(file)  # if this run fails, an old answer must not pass for its own
        name = os.fsencode(file.name.as_posix()).decode(errors="replace")
        reply = self._submit(data, {"name": name, **self.options.given()})
        result.solution = [str(reply[key]) for key in SOLUTION_FIELDS]
        result.notes = reply["notes"]
        if reply.get("is_new") is False and reply["name"] != name:
            result.notes.append(f"it is stored already, as {quote(reply['name'])}")
        if self.answers:
            self.answers.write(file, self._answer_in(reply))

    def _submit(self, data: bytes, fields: Json) -> Json:
        check_size(len(data))
        event = _event_with_file(data, fields) or _encode(fields | {"key": self._upload(data)})
        reply = self.connection.invoke(event)
        match reply:
            case {"error": {"code": code, "message": message}} if code in FAULTS_OF_THE_FILE:
                raise InputError(message)
            case {"error": {"message": message}}:
                raise Failure(message, reply["error"].get("request_id"))
        if not all(key in reply for key in SOLUTION_FIELDS):
            raise Failure(NOT_OUR_FUNCTION)
        return reply

    def _upload(self, data: bytes) -> str:
        """Put the file into the bucket, and return its key."""
        form = self.connection.invoke(_encode({"upload": True}))
        match form:
            case {"key": str(key), "url": _, "fields": _}:
                self.connection.upload(form, data)
                return key
            case {"error": {"code": "bad_request"}}:
                raise Failure("the function is too old to take a large or binary file; update the stack")
            case {"error": {"message": message}}:
                raise Failure(message, form["error"].get("request_id"))
        raise Failure(NOT_OUR_FUNCTION)

    def _answer_in(self, reply: Json) -> bytes:
        if reply["order"] is None:  # it is too long for a reply
            return self.connection.download(reply["links"]["answer"])
        order = " ".join(map(str, reply["order"]))
        return f"{reply['cost_text']}\n{order}\n".encode()


def _event_with_file(data: bytes, fields: Json) -> bytes | None:
    """Return an event that holds the file, or None if the file would not arrive unchanged in one."""
    if len(data) > MAX_EVENT_BYTES:
        return None
    text = data.decode(errors="replace")
    if "\ufffd" in text:  # even if the file really has it, the function takes it for damage
        return None
    event = _encode(fields | {"wires": text})
    return event if len(event) <= MAX_EVENT_BYTES else None


def _encode(event: Json) -> bytes:
    return json.dumps(event).encode()
