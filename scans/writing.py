"""Writing files so that each is whole or absent, and no input is overwritten."""

from __future__ import annotations

import contextlib
import os
import uuid
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..geodesy.messages import SoldnerError, tr
from .gdal_calls import guarded


def unwritable(path: Path) -> str:
    return tr("{path} cannot be written. Choose another place, or close the file.").format(
        path=path
    )


@contextlib.contextmanager
def replacing(path: Path, **gdal_options: str) -> Iterator[Path]:
    """Yield a new file beside `path`, which takes its place only if all goes well."""
    draft = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        with guarded(unwritable(path), GDAL_PAM_ENABLED="NO", **gdal_options):
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.touch()
            yield draft
        with guarded(unwritable(path)):
            os.replace(draft, path)
            for stale in (".aux.xml", ".ovr", ".msk"):  # GDAL would prefer them to the new file
                Path(f"{path}{stale}").unlink(missing_ok=True)
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def write_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_bytes(text.encode("utf-8", "replace"))


def check_targets(targets: Iterable[Path | None], inputs: Iterable[Path | None]) -> None:
    """Refuse, before any work, a target that is an input, is named twice or cannot be written."""
    taken = [path for path in inputs if path]
    for target in filter(None, targets):
        if any(is_same_file(target, other) for other in taken):
            raise SoldnerError(
                tr("{path} is an input or another output. Choose a different name.").format(
                    path=target
                )
            )
        taken.append(target)
        folder = next((each for each in target.absolute().parents if os.path.exists(each)), target)
        if os.path.isdir(target) or not os.path.isdir(folder) or not os.access(folder, os.W_OK):
            raise SoldnerError(unwritable(target))


def is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return os.path.realpath(one) == os.path.realpath(other)
