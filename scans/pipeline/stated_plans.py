"""Reading the place that a file states for a plan, and what speaks against it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...geodesy.coordinates.systems import Region
from ...geodesy.messages import tr
from ...geodesy.sheets.grid import sheet_bounds
from ..contradictions import is_evident, possible_crss
from ..stated_places import StatedPlace
from .stages import Run, Work

#: Metres from its sheet within which a plan that has a sheet's name is expected.
_NEAR = 1000.0
#: Shares of the scan's width and height. Points that were set on a larger scan reach beyond the
#: first, and those of one that is half as large stay within the second.
_BEYOND, _UPPER_LEFT = 1.02, 0.51


def on_map(run: Run, work: Work, place: StatedPlace) -> tuple[np.ndarray, tuple[str, ...]]:
    """A source's coordinates in the collection's CRS, and what is doubtful about them."""
    coordinates, system = np.array(place.coordinates), run.collection.system
    sheet, crs = work.entry.near or work.entry.sheet, place.crs

    def metres_outside(crs: str, bounds: Region, pairs: np.ndarray = coordinates) -> float:
        north, east = system.north_east(*run.services.to_net(crs, pairs).T)
        south, top, west, right = bounds
        gaps = south - north.max(), north.min() - top, west - east.max(), east.min() - right
        return float(np.max([0, *gaps]))

    def is_at_sheet(crs: str) -> bool:
        return bool(sheet and metres_outside(crs, sheet_bounds(system, sheet)) < _NEAR)

    def is_likely(crs: str) -> bool:
        return is_evident(crs, system) or crs == run.collection.crs or is_at_sheet(crs)

    possible, doubts = possible_crss(coordinates, system), [*_doubts_of_size(work, place)]
    fitting = [each for each in possible if metres_outside(each, system.region) == 0]
    if not crs:
        crs = (fitting or [run.collection.crs])[0]
        if len(fitting) != 1 or not is_likely(crs):  # degrees fit on two datums, 100 m apart
            text = tr("{file} names no CRS, so {crs} is assumed. Check the plan's place.")
            doubts.append(text.format(file=place.file, crs=crs.partition(",")[0][:60]))
    elif metres_outside(crs, system.region) != 0:
        # The Georeferencer writes the project's CRS also above coordinates typed in another.
        if likely := [*filter(is_likely, fitting)]:
            text = tr(
                "{file} puts the plan outside the survey's region. Its coordinates would fit as "
                "{crs}, so check the CRS that it names."
            )
            doubts.append(text.format(file=place.file, crs=likely[0]))
        elif metres_outside(crs, system.region, coordinates[:, ::-1]) == 0:
            text = tr("{file} puts the plan outside the survey's region. x and y seem swapped.")
            doubts.append(text.format(file=place.file))
    if sheet and not is_at_sheet(crs):
        text = tr("{file} puts the plan far from {sheet}, which its name gives.")
        doubts.append(text.format(file=place.file, sheet=sheet.name))
    return run.services.to_map(crs, coordinates), tuple(doubts)


def _doubts_of_size(work: Work, place: StatedPlace) -> Iterator[str]:
    """A .points file does not say how large its scan was."""
    reach = (np.array(place.positions) / (work.upright.columns, work.upright.rows)).max()
    if place.kind == "points" and not _UPPER_LEFT < reach < _BEYOND:
        text = tr("The points in {file} seem to be set on a scan of another size. Check the plan.")
        yield text.format(file=place.file)
