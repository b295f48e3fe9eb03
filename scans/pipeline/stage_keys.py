"""The keys of the stages that more than one module needs."""

from __future__ import annotations

from dataclasses import astuple

from ..store.collection import Collection
from ..store.keys import digest, stage_key
from ..warping.ground import Ground
from .stages import Run, Work


def geotiff_key(collection: Collection, shape: str) -> str:
    """The ground is no part of it, because that is compared within a tolerance."""
    return stage_key("geotiff", shape, collection.crs, astuple(collection.settings))


def match_subject(run: Run, work: Work, shape: str) -> str:
    """What a match belongs to: a frame and its outline, on a sheet of a system."""
    sheet = work.entry.sheet
    outline = work.entry.decision.outline
    return digest(shape, outline, work.entry.turn, sheet and sheet.name, run.system_key)


def match_key(ground: Ground) -> str:
    return stage_key("match", [f"{value:.9g}" for value in ground.points[[0, -1]].ravel()])
