"""The parameters that give a plan's scale."""

from __future__ import annotations

from pathlib import Path

from ...geodesy.messages import SoldnerError, tr
from . import parameters
from .job import Job
from .parameters import Parameter

#: The least and the greatest value of each. A zero counts as none.
_LIMITS = {"PIXEL_SIZE": (0.005, 50), "SCALE": (100, 100_000), "DPI": (20, 10_000)}


def scale() -> list[Parameter]:
    labels = {
        "SCALE": (
            tr("Scale 1 : … (empty: try the usual ones)"),
            tr("Such as 2500. It may be 3 % wrong. The usual ones are 1000, 1250, 2500 and 5000."),
        ),
        "DPI": (
            tr("Resolution of the scan in dpi (empty: the file's)"),
            tr("A file that states 72 or 96 dpi counts as stating none."),
        ),
        "PIXEL_SIZE": (
            tr("Or: size of a pixel on the ground (m)"),
            tr("It takes the place of scale and resolution, and may be 3 % wrong."),
        ),
    }
    return [
        parameters.explained(parameters.number(name, label, None, minValue=0.0), explanation)
        for name, (label, explanation) in labels.items()
    ]


def chosen_scale(job: Job) -> tuple[float | None, float | None, float | None]:
    """PIXEL_SIZE, SCALE and DPI, each None if it is not given."""
    return _number(job, "PIXEL_SIZE"), _number(job, "SCALE"), _number(job, "DPI")


def chosen_pixel_sizes(job: Job, scan: Path) -> list[float]:
    """The metres on the ground that a pixel of a scan may have."""
    from ...scans.locating.scales import pixel_sizes, stated_dpi

    pixel_size, denominator, dpi = chosen_scale(job)
    if not (pixel_size or dpi) and (dpi := stated_dpi(scan)):
        job.info(tr("The file states a resolution of {dpi:.0f} dpi.").format(dpi=dpi))
    return pixel_sizes(pixel_size, denominator, dpi)


def _number(job: Job, name: str) -> float | None:
    value, (least, most) = job.given(name) and job.number(name), _LIMITS[name]
    if value and not least <= value <= most:
        raise SoldnerError(
            tr("{parameter} must be from {least:g} to {most:g}.").format(
                parameter=job.label(name), least=least, most=most
            )
        )
    return value or None
