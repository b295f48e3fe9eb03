"""Sharing one progress bar among the steps of a search."""

from __future__ import annotations

from ..files.errors import Progress


def part_of(progress: Progress, first: float, last: float) -> Progress:
    """The Progress for a step that fills the shares from first to last."""
    return lambda share: progress(first + share * (last - first))
