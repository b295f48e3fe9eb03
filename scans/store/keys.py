"""The keys under which results are stored, and what identifies a file.

A stage is done again when the key made of its inputs differs from the stored one.
"""

from __future__ import annotations

import hashlib
import os
from pathlib import Path

from ..files.errors import Progress, no_progress
from ..frames.finding import FINDER_VERSION

#: Raise a stage's number when the same inputs may give another result.
VERSIONS = {
    "frame": FINDER_VERSION,
    "name": 2,
    "plan": 1,
    "match": 2,
    "geotiff": 2,
    "seams": 2,
    "tile": 1,
}
_SAMPLES, _SAMPLE_BYTES = 5, 4096
_CHUNK = 4 << 20


def digest(*facts: object) -> str:
    """Sixteen hexadecimal digits for texts, numbers, bytes, and tuples or lists of them."""
    return hashlib.sha256(ascii(facts).encode()).hexdigest()[:16]


def stage_key(stage: str, *inputs: object) -> str:
    return digest(stage, VERSIONS[stage], *inputs)


def tag_of(file: str) -> str:
    """A short text that tells one scan's files from another's."""
    return hashlib.sha256(file.encode()).hexdigest()[:8]


def content_of(path: Path, progress: Progress = no_progress) -> str:
    """A digest of all of a file's bytes. Raises OSError."""
    content = hashlib.sha256()
    with path.open("rb") as file:
        while chunk := file.read(_CHUNK):
            progress(0)
            content.update(chunk)
    return content.hexdigest()[:32]


def fingerprint(path: Path) -> str:
    """A file's size and a digest of samples from all over it; empty if it cannot be read.

    It finds a renamed file among thousands without reading them whole.
    """
    samples = hashlib.sha256()
    try:
        size = path.stat().st_size
        with path.open("rb") as file:
            for sample in range(_SAMPLES):
                file.seek(max(size - _SAMPLE_BYTES, 0) * sample // (_SAMPLES - 1))
                samples.update(file.read(_SAMPLE_BYTES))
    except OSError:
        return ""
    return f"{size}-{samples.hexdigest()[:20]}"


def stamp_of(path: Path) -> str:
    """A text that stays the same only while a file is untouched; empty if the file is missing.

    Where the file system does not number its files, two of one size and time need their samples.
    """
    try:
        status = os.stat(path)
    except OSError:
        return ""
    number = status.st_ino or fingerprint(path)
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} {number}"


def state_of(path: Path) -> str:
    """What shows later that a written file is still the same, also in a copy of its folder."""
    return f"{fingerprint(path)} {path.stat().st_mtime_ns}"


def has_state(path: Path, state: str) -> bool:
    samples, _, time = state.partition(" ")
    try:
        status = os.stat(path)
    except OSError:
        return False
    is_untouched = samples.startswith(f"{status.st_size}-") and time == str(status.st_mtime_ns)
    return is_untouched or fingerprint(path) == samples
