"""Columns of a field book whose heading has two meanings, told apart by their values."""

from __future__ import annotations

import re

import numpy as np

from ..arrays import Array
from ..messages import SoldnerError, quote, tr
from .headings import ANGLES, read_heading

#: A slope distance over its horizontal one, from rounding to a sight that rises by 60°.
_SLOPE_RATIOS = 0.99, 2.0
#: Arc-seconds. Standard errors that differ from row to row are hardly larger.
_LARGEST_USUAL_ERROR = 60.0
_FACES = {
    **dict.fromkeys(["1", "i", "l", "left", "links", "d", "direct"], 1),
    **dict.fromkeys(["2", "ii", "r", "right", "rechts", "reverse"], 2),
}
_FACE = re.compile(r"(?:face|lage|[fcl](?=[12ilr]))?\W*([a-z]+|[12])(?:[.,]0)?\.?")


def may_be_slope_distance(heading: str) -> bool:
    """SD is a standard deviation to a statistician, and a slope distance to a total station."""
    words, aside, unit, *_ = read_heading(heading)
    return "sd" in words + aside and unit not in ("mm", "cm", *ANGLES.values())


def holds_slope_distances(heading: str, values: Array, horizontal: Array, has_zenith: bool) -> bool:
    """Whether a column SD holds slope distances rather than standard errors.

    `horizontal` holds each row's horizontal distance. Both are NaN where a row has no value.
    """
    filled = values[values > 0]
    # Standard errors are round numbers, or repeat more often than the measurements of one sight.
    is_round = np.allclose(filled, filled.round(1), rtol=0, atol=1e-9)
    is_varied = not is_round and len(set(filled.tolist())) > max(len(filled) / 8, 1)
    both = (values > 0) & (horizontal > 0)
    if not both.any():
        return is_varied and bool(has_zenith or np.median(filled) > _LARGEST_USUAL_ERROR)
    ratios, (low, high) = values[both] / horizontal[both], _SLOPE_RATIOS
    if np.mean((low <= ratios) & (ratios <= high)) > 0.75:
        return True
    if np.median(ratios) < 0.25 or not is_varied:
        return False
    raise SoldnerError(
        tr(
            "The column {column} may hold slope distances or standard errors, and its values fit "
            "neither. Choose it as one of them under Advanced, or rename it."
        ).format(column=quote(heading))
    )


def look_like_zenith_angles(numbers: Array) -> bool:
    """Whether most numbers lie near the horizon, in either face and in degrees or gon.

    >>> look_like_zenith_angles(np.array([99.5, 271.2])), look_like_zenith_angles(np.array([1.5]))
    (True, False)
    """
    numbers = numbers[np.isfinite(numbers)]
    near = (abs(numbers - 95) < 50) | (abs(numbers - 285) < 55)
    return bool(2 * near.sum() > len(numbers))


def zenith_angles_look_like_gon(numbers: Array) -> bool:
    """Whether the numbers lie nearer to 100 and 300 than to 90 and 270."""
    numbers = numbers[np.isfinite(numbers)]
    return bool(2 * np.where(numbers < 190, numbers > 95, numbers > 285).sum() > len(numbers))


def read_face(value: object) -> int:
    """Return 1 or 2. The German Lage is also a field name, which this refuses.

    >>> [read_face(value) for value in (1, "II", "Lage 2", "FL")]
    [1, 2, 2, 1]
    """
    text = str(value).strip().casefold()
    match = _FACE.fullmatch(text)
    face = _FACES.get(text) or _FACES.get(match[1] if match else "")
    if face is None:
        raise SoldnerError(tr("{value} is neither face I nor face II.").format(value=quote(value)))
    return face
