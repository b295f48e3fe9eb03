"""Units of length, in metres, and the units in which angles are written."""

from __future__ import annotations

from typing import NamedTuple

from .messages import mark

#: The Bavarian Rute by the decree of 28 February 1809 (Frischauf 1911, note to pp. 54 and 59).
RUTE: float = 10**0.4651733342
FUSS: float = RUTE / 10
#: The metre of 1799 has 443.296 Paris lines.
_PARIS_LINE = 1 / 443.296
#: 127 Paris lines, ten to the Rute (Regierungsblatt für das Königreich Württemberg 1871, p. 118).
_WUERTTEMBERG_FUSS = 127 * _PARIS_LINE
#: 3 m, of ten Fuß (Königlich Württembergisches Staats- und Regierungs-Blatt 1813, supplement to
#: no. 26, which compares the measures of the neighbouring states).
_BADEN_RUTE = 3.0
#: 139.13 Paris lines, twelve to the Rute (Herders Conversations-Lexikon 1854, vol. 2, p. 831).
_PRUSSIAN_FUSS = 139.13 * _PARIS_LINE


class Unit(NamedTuple):
    key: str
    name: str
    metres: float
    #: What a heading calls it, where several states had a measure of that name.
    measure: str = ""
    #: The name of that state's Soldner system, or how the names of its systems begin.
    state: str = ""


#: Saved models hold positions in this table, so a new unit goes at its end.
UNITS = (
    Unit("m", mark("Metre"), 1.0),
    Unit("rute", mark("Bavarian Rute"), RUTE, "rute", "Bavaria"),
    Unit("fuss", mark("Bavarian Fuß"), FUSS, "fuss", "Bavaria"),
    Unit("km", mark("Kilometre"), 1000.0),
    Unit("rute_wue", mark("Württemberg Rute"), 10 * _WUERTTEMBERG_FUSS, "rute", "Württemberg"),
    Unit("fuss_wue", mark("Württemberg Fuß"), _WUERTTEMBERG_FUSS, "fuss", "Württemberg"),
    Unit("rute_baden", mark("Baden Rute"), _BADEN_RUTE, "rute", "Baden"),
    Unit("fuss_baden", mark("Baden Fuß"), _BADEN_RUTE / 10, "fuss", "Baden"),
    Unit("rute_prussia", mark("Prussian Rute"), 12 * _PRUSSIAN_FUSS, "rute", "Prussia"),
    Unit("fuss_prussia", mark("Prussian Fuß"), _PRUSSIAN_FUSS, "fuss", "Prussia"),
)


class AngleUnit(NamedTuple):
    """What a bare number means as an angle."""

    name: str
    degrees: float


DEGREES = AngleUnit(mark("Degrees"), 1.0)
GON = AngleUnit(mark("Gon"), 0.9)
#: As on a pocket calculator: 48.0820 is 48° 08′ 20″.
PACKED = AngleUnit(mark("Packed DDD.MMSS"), 1.0)
RADIANS = AngleUnit(mark("Radians"), 57.29577951308232)
