"""Refusing a system's numbers where they are out of range."""

from __future__ import annotations

from ..messages import SoldnerError, figure, quote, tr


def require_within(key: str, value: float, lowest: float, highest: float) -> None:
    """Raise an error that names the key unless the value is in range. NaN never is."""
    if not lowest <= value <= highest:
        raise SoldnerError(
            tr("{key} must be between {lowest} and {highest}, not {value}.").format(
                key=quote(key),
                lowest=figure(lowest, ".10g"),
                highest=figure(highest, ".10g"),
                value=quote(value),
            )
        )
