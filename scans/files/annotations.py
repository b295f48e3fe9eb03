"""Reading an annotation of the IIIF Georeference Extension, as Allmaps writes it."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ...geodesy.messages import SoldnerError, tr
from ...geodesy.text.decoding import decode_text, read_bytes
from .names import folded
from .orientation import Orientation
from .points_files import MOST_POINTS

_LARGEST_FILE = 4_000_000
_NUMBER = r"-?[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?"
#: Ratio by which the shapes of two copies of one image may differ, from rounding their sides.
_SAME_SHAPE = 0.01


class Annotation(NamedTuple):
    """Positions are (column, row) in the scan's file as it is stored."""

    positions: np.ndarray
    coordinates: np.ndarray  # longitude and latitude in WGS 84
    mask: np.ndarray  # a ring of positions; empty if the whole image is meant
    transformation: str  # similarity, affine, projective, quadratic, cubic or spline


def read_annotation(path: Path, scan_stem: str, orientation: Orientation) -> Annotation | None:
    """The annotation in a JSON file, or None if the file holds something else.

    Of several maps on one image, it is the one with the largest mask. Raises SoldnerError.
    """
    text = decode_text(read_bytes(path, _LARGEST_FILE))
    if not re.search(r'"(resource|pixel)Coords"', text):
        return None
    try:
        document = json.loads(text)
        items = document if isinstance(document, list) else document.get("items", [document])
        named = [item for item in items if folded(scan_stem) in folded(str(_source(item)))]
        chosen = named or items
        if len({str(_source(item)) for item in chosen}) > 1:
            raise SoldnerError(tr("It describes several images, and does not name this one."))
        return max((_annotation(item, orientation) for item in chosen), key=_extent)
    except SoldnerError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        raise SoldnerError(tr("It is not a valid IIIF georeference annotation.")) from None


def _source(item: dict[str, Any]) -> Any:
    target = item["target"]
    return target.get("source", target) if isinstance(target, dict) else target


def _annotation(item: dict[str, Any], orientation: Orientation) -> Annotation:
    features = item["body"]["features"]
    if len(features) > MOST_POINTS:
        raise SoldnerError(tr("There are more than {most} points.").format(most=MOST_POINTS))
    properties = [each["properties"] for each in features]
    positions = _pairs([each.get("resourceCoords") or each["pixelCoords"] for each in properties])
    coordinates = _pairs([each["geometry"]["coordinates"][:2] for each in features])
    selector = item["target"].get("selector") if isinstance(item["target"], dict) else None
    svg = selector.get("value", "") if isinstance(selector, dict) else ""
    source = _source(item)
    if isinstance(source, dict) and "width" in source:
        size = [source["width"], source["height"]]
    else:
        size = _attributes(svg, "svg", "width", "height") or [orientation.columns, orientation.rows]
    served = _pairs([size])[0]
    return Annotation(
        _stored(positions, served, orientation),
        coordinates,
        _stored(_mask(svg), served, orientation),
        _transformation(item["body"].get("transformation") or {}),
    )


def _pairs(values: list) -> np.ndarray:
    pairs = np.array(values, float).reshape(len(values), 2)
    if not len(pairs) or not (np.abs(pairs) < 1e9).all():
        raise ValueError
    return pairs


def _attributes(svg: str, element: str, *names: str) -> list[float]:
    """The numbers of an element's attributes; none unless all are there."""
    tag = svg.partition(f"<{element}")[2].partition(">")[0]
    found = [re.search(rf"""\s{name}=["']({_NUMBER})(?:px)?["']""", tag) for name in names]
    return [float(each[1]) for each in found if each] if all(found) else []


def _mask(svg: str) -> np.ndarray:
    if polygon := re.search(r"""points=["']([^"']*)""", svg):
        numbers = re.findall(_NUMBER, polygon[1])
        if 6 <= len(numbers) <= 2 * MOST_POINTS:
            return _pairs(np.array(numbers, float).reshape(-1, 2).tolist())
    if size := _attributes(svg, "rect", "width", "height"):
        origin = _attributes(svg, "rect", "x", "y") or [0, 0]
        return _pairs((np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * size + origin).tolist())
    return np.empty((0, 2))


def _stored(positions: np.ndarray, served: np.ndarray, orientation: Orientation) -> np.ndarray:
    """Convert positions in the server's image to positions in the scan as it is stored.

    The server's image may be a larger or smaller copy, and may have been turned upright.
    """
    if served.min() <= 0:
        raise ValueError
    for size, is_upright in (
        (orientation.upright_size, True),
        ((orientation.columns, orientation.rows), False),
    ):
        scale = size / served
        if abs(scale[0] / scale[1] - 1) < _SAME_SHAPE:
            return orientation.to_stored(positions * scale) if is_upright else positions * scale
    raise SoldnerError(
        tr("It was made for an image of another shape, with {columns} × {rows} pixels.").format(
            columns=int(served[0]), rows=int(served[1])
        )
    )


def _transformation(stated: dict[str, Any]) -> str:
    """Return our name for an annotation's transformation. The specification's default is affine."""
    kind = stated.get("type", "")
    order = (stated.get("options") or {}).get("order") or kind.removeprefix("polynomial")
    others = {"thinPlateSpline": "spline", "helmert": "similarity", "projective": "projective"}
    return others.get(kind) or {"2": "quadratic", "3": "cubic"}.get(str(order), "affine")


def _extent(annotation: Annotation) -> float:
    return float(np.ptp(annotation.mask, axis=0).prod()) if len(annotation.mask) else np.inf
