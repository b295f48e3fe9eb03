"""Holding the places that a scan's files state against the place that its sheet's name gives."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Callable, NamedTuple

import numpy as np

from ..geodesy.coordinates.catalogue import units_of
from ..geodesy.coordinates.plausibility import MARGIN
from ..geodesy.coordinates.systems import Region, SoldnerSystem
from ..geodesy.messages import figure, tr
from ..geodesy.sheets.grid import cells_at, has_name, sheet_bounds, sheet_in
from ..geodesy.sheets.sheet import Sheet
from .files.orientation import Orientation
from .frames.frame import Frame
from .stated_places import StatedPlace

#: Takes a CRS as text and rows of x and y. Gives rows of abscissa and ordinate in metres, or NaN.
ToNet = Callable[[str, np.ndarray], np.ndarray]

#: Metres from which two places contradict each other.
CONTRADICTING = 50.0
#: The share of a source's points that must agree. One slip among many landmarks moves nothing.
_AGREEING = 0.9
_MOST_COMPARED = 100
_DATUM_SHIFT = 300.0  # metres: more than lies between the same degrees on two datums
#: Ratios of the stated size to the sheet's. Within the first a guessed unit fits. Within the
#: second the points may have been set on a scan of another resolution.
_SAME_SIZE, _POSSIBLE_SIZE = 1.15, 8.0
#: Gauss-Krüger zones 2 to 5, and UTM with the zone before the easting, each with its eastings.
_ZONED_CRSS = (
    *((f"EPSG:{31464 + zone}", zone * 1e6, (zone + 1) * 1e6) for zone in (4, 3, 5, 2)),
    ("EPSG:4647", 32e6, 33e6),
    ("EPSG:5650", 33e6, 34e6),
)
#: Web Mercator and Lambert-93, likewise.
_OTHER_CRSS = (("EPSG:3857", -2.1e7, 2.1e7), ("EPSG:2154", 0.0, 1.3e6))


class _Comparison(NamedTuple):
    """One reading of a source's coordinates, against where the name puts the same positions."""

    distance: float  # metres
    middle: complex  # east and north of where the source puts the sheet's middle
    scale: float  # the stated size divided by the sheet's
    turn: float  # degrees clockwise that would bring the sheet to its stated place
    is_mirrored: bool


def contradictions(
    stated: Sequence[StatedPlace],
    frame: Frame,
    orientation: Orientation,
    sheet: Sheet,
    system: SoldnerSystem,
    to_net: ToNet,
) -> tuple[str, ...]:
    """A doubt for each stated place that lies 50 m or more from where the name puts the scan.

    `frame` lies in the upright scan, and `orientation` is that scan's, with any turn.
    """
    doubts = []
    for place in stated:
        bounds = south, north, west, east = sheet_bounds(system, sheet)
        step = len(place.positions) // _MOST_COMPARED + 1
        with np.errstate(all="ignore"):
            u, v = frame.places(orientation.to_upright(np.array(place.positions[::step]))).T
            named = west + u * (east - west) + 1j * (north + v * (south - north))
            coordinates = np.array(place.coordinates[::step])
            found = _contradicting(coordinates, place.crs, named, bounds, system, to_net)
        if found:
            doubts.append(_doubt(place, found, sheet, system))
    return tuple(doubts)


def _contradicting(
    coordinates: np.ndarray,
    crs: str,
    named: np.ndarray,
    bounds: Region,
    system: SoldnerSystem,
    to_net: ToNet,
) -> _Comparison | None:
    """The likeliest reading of the coordinates, unless one agrees or they say nothing."""

    def is_in_region(each: _Comparison) -> bool:
        middle = each.middle.imag, each.middle.real
        return bool(system.region.contains(*middle, MARGIN) or bounds.contains(*middle, MARGIN))

    declared = (
        _compared(_in_plane(to_net(crs, coordinates), system), named, bounds) if crs else None
    )
    if declared and (declared.distance < CONTRADICTING or is_in_region(declared)):
        return declared if declared.distance >= CONTRADICTING else None
    # The Georeferencer writes the project's CRS also above coordinates that were typed in another.
    guesses = []
    for reading in _readings(coordinates, system, to_net):
        guess = _compared(reading, named, bounds)
        if guess and guess.distance < CONTRADICTING:
            return None
        if guess and is_in_region(guess) and _is_within(guess.scale, _POSSIBLE_SIZE):
            guesses.append(guess)
    if (np.abs(coordinates) <= 1.1 * np.ptp(coordinates, axis=0)).all():
        # These may count from the sheet's own corner, and then say nothing of its place.
        guesses, declared = [each for each in guesses if _is_turned(each, bounds)], None
    best = min(guesses, key=_unlikeliness, default=None)
    if best is None:
        return declared
    return next(each for each in guesses if each is best or _is_same_reading(each, best))


def _readings(
    coordinates: np.ndarray, system: SoldnerSystem, to_net: ToNet
) -> Iterator[np.ndarray]:
    """Each way to read coordinates without a CRS, as east + i north of the system's origin."""
    orders = coordinates, coordinates[:, ::-1]
    for pairs in orders:
        for crs in possible_crss(pairs, system):
            yield _in_plane(to_net(crs, pairs), system)
    for unit, pairs, signs in product(units_of(system), orders, product((1, -1), repeat=2)):
        yield _in_plane(pairs * signs * unit.metres, system)


def possible_crss(pairs: np.ndarray, system: SoldnerSystem) -> list[str]:
    """The CRSs that are usual in a system's region and could have these rows of x and y."""
    x, y = pairs.mean(axis=0)
    if abs(x) <= 180 and abs(y) <= 90:
        return ["EPSG:4326", system.crs]
    if max(abs(x), abs(y)) < 1e6 and abs(system.latitude) > 15:
        return []  # only a local system has such northings so far from the equator
    utm = [(_utm(system, step), 0.0, 1e6) for step in (0, 1, -1)]
    return [crs for crs, low, high in (*utm, *_ZONED_CRSS, *_OTHER_CRSS) if low < x < high]


def is_evident(crs: str, system: SoldnerSystem) -> bool:
    """Whether a possible CRS is more than a guess: its eastings name its zone, or it is the UTM
    zone of the system's origin. Read in the next zone, a plan from 400 km away fits as well.
    """
    return crs == _utm(system, 0) or any(crs == each[0] for each in _ZONED_CRSS)


def _utm(system: SoldnerSystem, zones_east: int) -> str:
    zone, first = int(system.longitude // 6) + 30, 32601 if system.latitude > 0 else 32701
    return f"EPSG:{first + (zone + zones_east) % 60}"


def _in_plane(net: np.ndarray, system: SoldnerSystem) -> np.ndarray:
    north, east = system.north_east(*net.T)
    return np.asarray(east + 1j * north)


def _compared(stated: np.ndarray, named: np.ndarray, bounds: Region) -> _Comparison | None:
    known = np.isfinite(stated) & np.isfinite(named)
    if not known.any():
        return None
    stated, named = stated[known], named[known]
    misses = np.sort(np.abs(stated - named))
    before, after = named - named.mean(), stated - stated.mean()
    middle = _middle(bounds) - named.mean()
    spread = np.vdot(before, before).real
    direct, mirrored = np.array([np.vdot(before, after), before @ after]) / spread
    is_mirrored = bool(abs(mirrored) > 1.01 * abs(direct))
    factor = 1 if spread < 1 else mirrored if is_mirrored else direct
    return _Comparison(
        distance=float(misses[int(_AGREEING * len(misses))]),
        middle=complex(stated.mean() + factor * (middle.conjugate() if is_mirrored else middle)),
        scale=float(abs(factor)),
        turn=float(-np.degrees(np.angle(factor))),
        is_mirrored=is_mirrored,
    )


def _middle(bounds: Region) -> complex:
    return complex(bounds.west + bounds.east, bounds.south + bounds.north) / 2


def _is_within(scale: float, ratio: float) -> bool:
    return 1 / ratio < scale < ratio


def _is_turned(found: _Comparison, bounds: Region) -> bool:
    """Whether it is the named sheet, but turned or mirrored."""
    is_there = bounds.contains(found.middle.imag, found.middle.real)
    is_alike = is_there and _is_within(found.scale, _SAME_SIZE)
    return bool(is_alike and (found.is_mirrored or abs(found.turn) > 45))


def _is_same_reading(one: _Comparison, other: _Comparison) -> bool:
    """Whether they differ only by their datum, so that the commoner one is to be reported."""
    is_alike = one.is_mirrored == other.is_mirrored and abs(one.turn - other.turn) < 1
    return is_alike and abs(one.middle - other.middle) < _DATUM_SHIFT


def _unlikeliness(found: _Comparison) -> tuple[bool, bool, float]:
    return not _is_within(found.scale, _SAME_SIZE), found.is_mirrored, found.distance


def _doubt(place: StatedPlace, found: _Comparison, sheet: Sheet, system: SoldnerSystem) -> str:
    north, east = np.array([found.middle.imag, found.middle.real])
    row, column = cells_at(system, north, east, bool(sheet.part))
    other = ""
    if has_name(system, row, column, bool(sheet.part)):
        other = sheet_in(int(row), int(column), bool(sheet.part), system.sheet_naming).name
    if _is_turned(found, sheet_bounds(system, sheet)):
        text = tr(
            "According to {file}, sheet {sheet} is turned by {degrees:.0f}° or mirrored, and up to "
            "{distance} off. Check the scan's turn, and that x is east and y is north in that file."
        )
    elif place.kind == "points" and not _is_within(found.scale, _SAME_SIZE):
        text = tr(
            "The coordinates in {file} lie up to {distance} from where sheet {sheet} puts the "
            "points. They are not the frame's corners, or were set on a scan of another size."
        )
    elif other == sheet.name:
        text = tr("{file} puts the scan up to {distance} from its place as sheet {sheet}.")
    elif other:
        text = tr("{file} puts the scan on sheet {other}, {distance} from sheet {sheet}.")
    else:
        text = tr(
            "{file} puts the scan outside the system's sheets, {distance} from sheet {sheet}."
        )
    metres = found.distance
    distance = f"{metres:.0f} m" if metres < 1000 else f"{figure(metres / 1000, '.1f')} km"
    return text.format(
        file=place.file, sheet=sheet.name, other=other, distance=distance, degrees=abs(found.turn)
    )
