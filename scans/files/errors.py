"""The ways in which work on a scan ends early: a refusal, or the user's cancelling."""

from __future__ import annotations

from typing import Callable

from ...geodesy.messages import SoldnerError

Progress = Callable[[float], None]
"""Is told the share of the work that is done, and may raise an exception to stop it."""


class FrameNotFound(SoldnerError):
    """The scan shows no frame that can be trusted."""


def no_progress(share: float) -> None:
    """The Progress for callers that neither watch nor cancel."""
