"""Comparing the unit that a heading names with the one that the user chose."""

from __future__ import annotations

from collections.abc import Sequence

from ..messages import SoldnerError, mark, quote, tr
from ..units import DEGREES, GON, PACKED, RADIANS, UNITS, AngleUnit, Unit
from .headings import ANGLES, LENGTHS, Heading, read_heading

#: Metres. No parameter offers these, so a heading that names one contradicts no metric choice.
_SUBDIVISIONS = {"cm": 0.01, "mm": 0.001}
_MEASURE_NAMES = {
    "rute": mark("Rute"),
    "fuss": mark("Fuß"),
    "cm": mark("Centimetre"),
    "mm": mark("Millimetre"),
}
#: For each unit of a heading, what bare numbers are, and the other choices that it allows.
_ANGLE_UNITS: dict[str, tuple[AngleUnit, ...]] = {
    "degrees": (DEGREES, PACKED),
    "decimal_degrees": (DEGREES,),
    "grad": (DEGREES, PACKED),
    "gon": (GON,),
    "packed": (PACKED,),
    "radians": (RADIANS,),
}
_ARCSECONDS = {"seconds": 1.0, "mgon": 3.24, "cc": 0.324, "gon": 3240.0, "degrees": 3600.0}
_ENGLISH = {"angle", "direction", "azimuth", "bearing"}


def _fits(named: Heading, unit: Unit) -> bool:
    if named.unit == "decimal_fuss":  # a tenth of the Rute, which the Prussian Fuß is not
        return unit.state != "Prussia" and _fits(named._replace(unit="fuss"), unit)
    return named.unit == (unit.measure or unit.key) and named.state in ("", unit.state)


def fitting_units(heading: str) -> list[Unit]:
    """Return the units of length that a heading may mean; none if it names none."""
    return [unit for unit in UNITS if _fits(read_heading(heading), unit)]


def names_length(heading: str) -> bool:
    return read_heading(heading).unit in LENGTHS.values()


def _not_offered(heading: str) -> SoldnerError:
    return SoldnerError(
        tr(
            "The heading {heading} names a unit that cannot be used here. Convert the column, "
            "and change its heading."
        ).format(heading=quote(heading))
    )


def _contradiction(heading: str, named: str, chosen: str) -> SoldnerError:
    return SoldnerError(
        tr(
            "The heading {heading} names the unit {named}, but the chosen unit is {chosen}. "
            "Choose the heading's unit, or correct the heading."
        ).format(heading=quote(heading), named=tr(named), chosen=tr(chosen))
    )


def metres_under(heading: str, chosen: Unit) -> float:
    """Return the metres in one unit of a column. Raise if its heading contradicts the choice.

    >>> metres_under("Strecke", UNITS[3]), metres_under("Strecke [cm]", UNITS[0])
    (1000.0, 0.01)
    """
    named, fitting = read_heading(heading).unit, fitting_units(heading)
    if not names_length(heading) or chosen in fitting:
        return chosen.metres
    if named in _SUBDIVISIONS and chosen.key == "m":
        return _SUBDIVISIONS[named]
    if len(fitting) == 1:
        raise _contradiction(heading, fitting[0].name, chosen.name)
    if fitting or named in _SUBDIVISIONS:
        raise _contradiction(heading, _MEASURE_NAMES.get(named, "Fuß"), chosen.name)
    raise _not_offered(heading)


def unit_of_headings(headings: Sequence[str], system: str) -> Unit:
    """Return the unit that headings name, by default the metre. `system` says whose rod it is.

    >>> unit_of_headings(["Nr", "Abszisse (Ruten)"], "Prussia 18").name
    'Prussian Rute'
    """
    heading = next(filter(fitting_units, headings), "")
    fitting = fitting_units(heading) or [UNITS[0]]
    state = system.replace("Palatinate", "Bavaria").replace("Berlin", "Prussia")
    of_state = [unit for unit in fitting if len(fitting) == 1 or state.startswith(unit.state)]
    if not of_state:
        raise SoldnerError(
            tr("The heading {heading} does not say whose measure it is. Choose the unit.").format(
                heading=quote(heading)
            )
        )
    return of_state[0]


def metres_of_errors(heading: str, chosen: Unit) -> float:
    """Like `metres_under` for standard errors, which are often millimetres whatever the unit."""
    return _SUBDIVISIONS.get(read_heading(heading).unit) or metres_under(heading, chosen)


def may_be_gon(heading: str) -> bool:
    """Grad is German for degree, but in English a grad, like a gr, is a gon."""
    named = read_heading(heading)
    return named.unit == "grad" and (
        named.unit_word == "gr" or not _ENGLISH.isdisjoint(named.words)
    )


def angle_unit_under(heading: str, chosen: AngleUnit | None) -> AngleUnit:
    """Return the unit of a column's bare numbers. Raise if its heading contradicts the choice.

    >>> angle_unit_under("Richtung [gon]", None).name
    'Gon'
    """
    named = read_heading(heading).unit
    if named not in ANGLES.values() or (chosen and may_be_gon(heading)):
        return chosen or DEGREES
    if may_be_gon(heading):
        raise SoldnerError(
            tr(
                "The heading {heading} may mean gon or degrees. Choose gon as the unit of angles, "
                "or write ° in the heading."
            ).format(heading=quote(heading))
        )
    if named not in _ANGLE_UNITS:
        raise _not_offered(heading)
    allowed = _ANGLE_UNITS[named]
    if chosen and chosen not in allowed:
        raise _contradiction(heading, allowed[0].name, chosen.name)
    return chosen or allowed[0]


def arcseconds_under(heading: str) -> float:
    """Return the arc-seconds in one unit of a column of small angles, such as standard errors."""
    named = read_heading(heading).unit
    if named in ANGLES.values() and named not in _ARCSECONDS:
        raise _not_offered(heading)
    return _ARCSECONDS.get(named, 1.0)
