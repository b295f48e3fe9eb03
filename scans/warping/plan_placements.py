"""The placement of a plan through pairs: a position in the scan, and where it lies on the ground.

The fit is made in a plane that is true to scale round the plan, so the CRS may count in degrees
or feet, or be as far from true scale as Web Mercator.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...geodesy.messages import SoldnerError, figure, tr
from ..frames.frame import UNIT_CORNERS, Frame, lattice, straight_edges
from .corrections import Correction, fit_correction, residuals, supported_kind
from .ground import GROUND_PLACES, Ground
from .local_planes import LocalPlane
from .pairs import MOST_PAIRS
from .placement import Placement

MOST_PLAN_PAIRS = 1000
#: Each transformation that can be asked for, with the number of pairs that it needs.
TRANSFORMATIONS = {
    "similarity": 2,
    "affine": 3,
    "spline": 3,
    "projective": 4,
    "quadratic": 6,
    "cubic": 10,
}
#: Metres: the finest pixel and the longest side of any plan. Beyond that a pair is mistyped.
_FINEST_PIXEL, _LONGEST_SIDE = 0.001, 300_000.0
#: Shares of the plan's longer side.
_WORST_RESIDUAL = 0.01  # twice a sheet's, as plans are drawn less exactly
_LEAST_SPAN = 0.1  # between the pairs: with less, a slip of the mouse grows tenfold
_ON_A_LINE = 0.002
#: Ratios. Paper and drawing do not err by the first; past the second the plan nearly folds over.
_ODD_STRAIN, _MOST_STRAIN = 0.1, 0.5
_CURVED_PLACES = lattice(15)  # through which a spline follows a polynomial


@dataclass(frozen=True)
class PlanFit:
    """The placement that pairs give, and how well it meets them."""

    placement: Placement
    transformation: str  # the one that was used
    pixel_size: float  # metres
    residuals: np.ndarray  # metres; of a spline, each against that of the other pairs
    doubts: tuple[str, ...]


def placement_through(
    size: tuple[int, int],
    positions: np.ndarray,
    coordinates: np.ndarray,
    wkt: str,
    outline: Sequence[np.ndarray] = (),
    transformation: str = "",
) -> PlanFit:
    """Place a scan of `size` pixels. Pairs that cannot be meant raise SoldnerError.

    Positions and outline are in the upright scan. Coordinates are x and y in the CRS `wkt`, or
    plain metres east and north if that is empty. Without a transformation, or with too few pairs
    for it, two pairs give a similarity, four an affine fit and eight a spline. What is affine lies
    in the ground's points, and any bending in its correction.
    """
    positions, coordinates = np.asarray(positions, float), np.asarray(coordinates, float)
    _check_pairs(positions, coordinates)
    plane = LocalPlane(wkt, coordinates)
    metres, places = plane.metres(coordinates), positions / size
    kind = _chosen(transformation, positions, size)
    _check_handedness(positions, metres, size)
    linear = _similarity(positions, metres) if kind == "similarity" else _affine(positions, metres)
    width, height = map(float, np.linalg.norm(linear[1:], axis=1) * size)
    pixel_size = float(np.sqrt(abs(np.linalg.det(linear[1:]))))
    if pixel_size < _FINEST_PIXEL or max(width, height) > _LONGEST_SIDE:
        raise SoldnerError(
            tr(
                "The pairs would make the plan {metres} m wide. Check their coordinates and CRS."
            ).format(metres=figure(width, ".1f"))
        )
    targets = (metres - linear[0]) @ np.linalg.inv(linear[1:]) / size
    correction, missed = _bending(kind, places, targets, (width, height))
    points = plane.coordinates(linear[0] + (GROUND_PLACES * size) @ linear[1:])
    is_confirmed = len(places) > 4 and np.abs((targets - places) * size).max() < 1
    # A file in degrees has oblong pixels, and then all its pairs agree on that.
    strain = max(0.0 if is_confirmed else _stretch(linear), correction.strain if correction else 0)
    doubts = _doubts(positions / max(size), missed, strain, max(width, height))
    ground = Ground(points, wkt, width, (), width / height, correction)
    rings = tuple(np.asarray(ring, float) for ring in outline)
    placement = Placement(Frame(straight_edges(UNIT_CORNERS * size)), ground, rings)
    return PlanFit(placement, kind, pixel_size, missed, doubts)


def _check_pairs(positions: np.ndarray, coordinates: np.ndarray) -> None:
    if len(positions) > MOST_PLAN_PAIRS:
        raise SoldnerError(tr("There are more than {most} points.").format(most=MOST_PLAN_PAIRS))
    if not (np.isfinite(positions).all() and np.isfinite(coordinates).all()):
        raise SoldnerError(tr("The position cannot be expressed in the CRS of the result."))
    is_few = len(positions) < 2
    if is_few or np.ptp(positions, axis=0).max() < 1 or not np.ptp(coordinates, axis=0).any():
        raise SoldnerError(tr("A plan needs two pairs of points, at different places."))


def _chosen(wanted: str, positions: np.ndarray, size: tuple[int, int]) -> str:
    if len(positions) >= TRANSFORMATIONS.get(wanted, np.inf) and not _is_a_line(positions, size):
        return wanted
    kind = supported_kind(positions / size, size)
    return "similarity" if kind == "shift" else kind


def _is_a_line(positions: np.ndarray, size: tuple[int, int]) -> bool:
    narrow = np.linalg.eigvalsh(np.cov(positions.T, bias=True))[0]
    return bool(narrow < (_ON_A_LINE * max(size)) ** 2)


def _check_handedness(positions: np.ndarray, metres: np.ndarray, size: tuple[int, int]) -> None:
    """Refuse pairs that the mirror image fits far better."""
    direct, mirrored = (
        np.linalg.norm(_terms(each, 1) @ _similarity(each, metres) - metres)
        for each in (positions, positions * (-1, 1))
    )
    if not _is_a_line(positions, size) and mirrored < direct / 2:
        raise SoldnerError(
            tr(
                "The pairs would mirror the plan. Two of them may be exchanged, x and y may be "
                "swapped, or the scan shows the plan from behind."
            )
        )


def _similarity(positions: np.ndarray, metres: np.ndarray) -> np.ndarray:
    """Metres east and north for the terms 1, column and row."""
    design = np.column_stack([np.ones(len(positions)), positions @ (1, -1j)])
    shift, turn = np.linalg.lstsq(design, metres @ (1, 1j), rcond=None)[0]
    rows = np.array([shift, turn, -1j * turn])
    return np.column_stack([rows.real, rows.imag])


def _affine(positions: np.ndarray, metres: np.ndarray) -> np.ndarray:
    return np.linalg.lstsq(_terms(positions, 1), metres, rcond=None)[0]


def _terms(points: np.ndarray, order: int) -> np.ndarray:
    x, y = points.T
    return np.column_stack([x ** (n - k) * y**k for n in range(order + 1) for k in range(n + 1)])


def _bending(
    kind: str, places: np.ndarray, targets: np.ndarray, size: tuple[float, float]
) -> tuple[Correction | None, np.ndarray]:
    """What the transformation adds to its affine part, and the metres by which pairs are missed."""
    missed = np.linalg.norm((targets - places) * size, axis=1)
    if kind in ("similarity", "affine"):
        return None, missed
    if kind == "spline":
        correction = fit_correction(places, targets, size, kind)
        # Without one of a few pairs too little is left to judge it by, and many take too long.
        can_leave_out = 4 < len(places) <= MOST_PAIRS
        return correction, residuals(correction, places, targets) if can_leave_out else missed
    reached = _curved(kind, places, targets, np.vstack([places, _CURVED_PLACES]))
    correction = fit_correction(_CURVED_PLACES, reached[len(places) :], size, "spline")
    return correction, np.linalg.norm((reached[: len(places)] - targets) * size, axis=1)


def _curved(kind: str, places: np.ndarray, targets: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """Where the polynomial or the projective map through the pairs takes the wanted places."""
    if kind != "projective":
        given, asked = (_terms(each, 2 if kind == "quadratic" else 3) for each in (places, wanted))
        return asked @ np.linalg.lstsq(given, targets, rcond=None)[0]
    terms, zeros = _terms(places, 1), np.zeros((len(places), 3))
    design = np.block(
        [[terms, zeros, -places * targets[:, :1]], [zeros, terms, -places * targets[:, 1:]]]
    )
    solution = np.linalg.lstsq(design, targets.T.ravel(), rcond=None)[0]
    divisors = np.maximum(1 + wanted @ solution[6:], 0.01)
    return _terms(wanted, 1) @ solution[:6].reshape(2, 3).T / divisors[:, None]


def _stretch(linear: np.ndarray) -> float:
    """The ratio by which a pixel is longer in one direction than in another."""
    longer, shorter = np.linalg.svd(linear[1:], compute_uv=False)
    return float(longer / shorter - 1)


def _doubts(shares: np.ndarray, missed: np.ndarray, strain: float, side: float) -> tuple[str, ...]:
    strained = tr("The pairs distort the plan by {percent:.0f} %. Remove the one that is wrong.")
    strained = strained.format(percent=100 * strain)
    doubts = [strained] * (not strain <= _ODD_STRAIN)
    if missed.max() > _WORST_RESIDUAL * side:
        text = tr("Pair {number} disagrees with the others by {metres:.0f} m.")
        doubts.append(text.format(number=int(missed.argmax()) + 1, metres=float(missed.max())))
    if not strain <= _MOST_STRAIN:
        raise SoldnerError(" ".join(doubts))
    if np.linalg.norm(np.ptp(shares, axis=0)) < _LEAST_SPAN:
        doubts.append(tr("The pairs lie close together. Add one at the far end of the plan."))
    return tuple(doubts)
