"""Find the files to send, and keep their answers."""

import os
import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePath

ANSWER_SUFFIX = ".answer.txt"


@dataclass(frozen=True)
class File:
    path: Path
    name: PurePath
    """The solution's name: the path below the folder that was given, or else the file's name."""
    base: Path
    """The folder that `name` starts from."""
    why_skipped: str = ""


class AnswerFolder:
    """The folder of `--answers`, in which each of the files under `paths` has a name of its own."""

    def __init__(self, folder: Path, paths: Sequence[Path]) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.folder = _real(folder)
        self.subfolders = _subfolders_for(paths)

    def holds(self, path: Path) -> bool:
        """Return whether this is an answer, which a run must not take for a file to send."""
        return path.name.endswith(ANSWER_SUFFIX) and _real(path.parent).is_relative_to(self.folder)

    def remove(self, file: File) -> None:
        self._path_of(file).unlink(missing_ok=True)

    def write(self, file: File, answer: bytes) -> None:
        """Write under another name first, so that Ctrl-C or a full disk never leaves half an answer."""
        path = self._path_of(file)
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_name(f".{uuid.uuid4().hex}{ANSWER_SUFFIX}")
        try:
            unfinished.write_bytes(answer)
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)

    def _path_of(self, file: File) -> Path:
        path = self.folder / self.subfolders.get(file.base, "") / f"{file.name}{ANSWER_SUFFIX}"
        if not _real(path.parent).is_relative_to(self.folder):
            raise OSError(f"{path.parent} leads out of the folder for answers")
        return path


def find_files(paths: Sequence[Path], answers: AnswerFolder | None) -> Iterator[File]:
    """Yield the files in the order given, and those of a folder by name."""
    for path in paths:
        base = _base_of(path)
        if base == path:
            yield from (file for file in _walk(path, base) if not (answers and answers.holds(file.path)))
        else:
            yield File(path, PurePath(path.name), base)


def _walk(folder: Path, base: Path) -> Iterator[File]:
    try:
        names = sorted(os.listdir(folder))  # noqa: PTH208 (strings take much less memory than paths)
    except OSError:
        yield File(folder, folder.relative_to(base), base)  # loading it fails too, and reports why
        return
    if not names and folder == base:
        yield File(folder, PurePath(), base, why_skipped="the folder is empty")
    for name in names:
        path = folder / name
        why_skipped = _why_skipped(path)
        if _is_folder(path) and not why_skipped:
            yield from _walk(path, base)
        else:
            yield File(path, path.relative_to(base), base, why_skipped)


def _why_skipped(path: Path) -> str:
    if path.name.startswith("."):
        return "it is hidden"
    if _is_folder(path):
        return "it is a link to a folder" if path.is_symlink() else ""
    is_special = os.path.exists(path) and not path.is_file()  # noqa: PTH110 (see `_is_folder`)
    return "it is not a regular file" if is_special else ""


def _subfolders_for(paths: Sequence[Path]) -> dict[Path, PurePath]:
    """If two of the paths would give the same name, give each base a subfolder: the part that differs."""
    if len(paths) == 1 or not _share_a_name(paths):
        return {}
    full_paths = {base: _as_relative(_real(base)) for base in map(_base_of, paths)}
    shared = os.path.commonpath(list(full_paths.values()))
    return {base: full_path.relative_to(shared) for base, full_path in full_paths.items()}


def _as_relative(path: Path) -> PurePath:
    """Drop the root. On Windows, the drive becomes a folder."""
    return PurePath(path.drive.strip(":\\"), *path.parts[1:])


def _share_a_name(paths: Sequence[Path]) -> bool:
    """Letter case is ignored, as some file systems do."""
    names = [name.casefold() for path in paths for name in _top_names(path)]
    return len(set(names)) < len(names)


def _top_names(path: Path) -> list[str]:
    try:
        return [entry.name for entry in path.iterdir() if not entry.name.startswith(".")]
    except OSError:  # it is a file
        return [path.name]


def _base_of(path: Path) -> Path:
    return path if _is_folder(path) else path.parent


def _is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112 (`Path.is_dir` raises if access is denied)


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))  # `Path.resolve` raises on a loop of links
