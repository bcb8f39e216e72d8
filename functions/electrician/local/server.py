"""`electrician serve` starts the whole system on one loopback port, and stops it cleanly."""

import logging
import os
import signal
import socket
import sys
from contextlib import closing, suppress
from pathlib import Path
from types import FrameType

import platformdirs

from ..common.gc_pause import gc_paused
from . import NAME, invocation_log
from .banner import banner
from .disk import FILE_NAME, WAL_NAME, Disk, DiskError

AWS_SETTINGS = ("AWS_", "MOTO_", "S3_", "INITIAL_NO_AUTH")
MAX_PORT = 65535


class ServerError(Exception):
    """The server could not start, or could not stop cleanly. The message is one line for the user."""


def serve(port: int, data: str | None) -> None:
    """Run the server until it is stopped."""
    folder = _data_folder(data)
    if not 0 <= port <= MAX_PORT:
        raise ServerError(f"cannot listen on port {port}: no such port; choose another with --port")
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        cause = str(error.strerror).partition(" (while")[0]  # Python adds the address
        raise ServerError(f"cannot listen on port {port}: {cause}; choose another with --port") from None

    _set_up_logging()
    _clear_aws_settings()
    _disable_moto_temp_files()
    _interrupt_on_signals()
    try:
        with suppress(KeyboardInterrupt), listener, closing(Disk(folder)) as disk:
            _run(listener, disk)
    except DiskError as error:
        raise ServerError(error.full_message(folder)) from None
    if (folder / WAL_NAME).exists():
        cause = f"{FILE_NAME} could not take in the latest changes, as happens on a full disk"
        raise ServerError(f"{cause}; keep {WAL_NAME}, which has them")


def _run(listener: socket.socket, disk: Disk) -> None:
    with gc_paused():
        from .system import System  # imported late, since moto reads its settings on import

        system = System(listener, disk)
    print(banner(system.url, disk.folder), flush=True)
    system.run()


def _data_folder(chosen: str | None) -> Path:
    if chosen:
        return Path(chosen).expanduser().resolve()
    return platformdirs.user_data_path(NAME, appauthor=False).resolve()


def _set_up_logging() -> None:
    terminal = logging.StreamHandler()
    terminal.addFilter(_is_worth_printing)
    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%X", handlers=[terminal])
    invocation_log.install()


def _is_worth_printing(record: logging.LogRecord) -> bool:
    """Leave out the page's own requests, which are many, unless the failure is ours."""
    is_for_the_page = getattr(record, "action", None) == "page"
    has_failed = getattr(record, "outcome", None) in ("internal", "unavailable")
    return has_failed or not is_for_the_page


def _clear_aws_settings() -> None:
    """Make boto3 and moto ignore the user's profiles, endpoints and other settings."""
    for name in list(os.environ):
        if name.startswith(AWS_SETTINGS):
            del os.environ[name]
    os.environ.update(
        AWS_CONFIG_FILE=os.devnull, AWS_SHARED_CREDENTIALS_FILE=os.devnull, AWS_EC2_METADATA_DISABLED="true"
    )


def _disable_moto_temp_files() -> None:
    """Make moto keep large bodies in memory, since the disk may be full."""
    os.environ["MOTO_S3_DEFAULT_KEY_BUFFER_SIZE"] = str(sys.maxsize)


def _interrupt_on_signals() -> None:
    """Make `kill` and closing the terminal act like Ctrl-C."""
    stopping = [signal.SIGINT, signal.SIGTERM]
    if sys.platform == "win32":
        stopping.append(signal.SIGBREAK)
    elif signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as it is under nohup
        stopping.append(signal.SIGHUP)

    def interrupt(_number: int, _frame: FrameType | None) -> None:
        for number in stopping:
            signal.signal(number, signal.SIG_IGN)  # a second Ctrl-C must not interrupt the shutdown
        raise KeyboardInterrupt

    for number in stopping:
        signal.signal(number, interrupt)
