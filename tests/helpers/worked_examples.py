"""Printed examples that both the core and the algorithms must reproduce."""

from typing import NamedTuple

from support import RUTE, dms


class Line(NamedTuple):
    latitude: float
    azimuth: float
    distance: float
    end: tuple


# Jordan 1896, § 105, (30) to (48)
JORDAN_LINES = [
    Line(
        dms(52, 30, 16.7),
        dms(59, 33, 0.6892),
        10**5.7242591353,
        (dms(54, 42, 50.6002), dms(7, 6, 0.0005), dms(65, 16, 9.3655)),
    ),
    Line(
        45.0,
        dms(29, 3, 15.4598),
        10**6.1206674805,
        (dms(54, 59, 59.9999), dms(9, 59, 59.99996), dms(36, 45, 7.4006)),
    ),
]
# Jordan 1896, § 64: the changes of latitude, longitude and azimuth in arc-seconds
JORDAN_FIRST_TERMS = [3615.2710, 3525.9626, 2681.1630]
JORDAN_FOURTH_ORDER = [3599.9998, 3599.9993, 2757.8934]
# Soldner 1810, II.II, 5. His back azimuth from south is the onward azimuth from north.
PEISSENBERG_LINE = Line(
    dms(48, 8, 20),
    dms(228, 18, 3.029),
    19266.71 * RUTE,
    (dms(47, 48, 3.71), -dms(0, 33, 38.21), dms(227, 53, 3.92)),
)
# Soldner 1810, I, 15 and the schema: Ruten north and west, and the angles at M, W and P
WENDELSTEIN, PEISSENBERG = (-16547.27, -11294.02), (-12816.77, 14385.37)
AT_M, AT_W, AT_P = dms(82, 36, 57.88), dms(47, 25, 12.80), dms(49, 57, 57.56)
# The worst error in metres from Munich at 10, 56, 100 and 200 km, by comparison with pyproj
SOLDNER_ERRORS = {
    "soldner_closed": ("0.26", "3.2", "9.1", "33"),
    "soldner_series": ("0.25", "3.2", "9.1", "33"),
    "soldner_working": ("0.04", "1.0", "3.1", "13"),
}
# From 45° N to 45° S on Bessel: the longitude difference, η as printed, then η and ν exactly
SECTIONS = [
    (60, dms(0, 14, 35.3), dms(0, 14, 35.362), dms(0, 23, 49.459)),
    (90, dms(0, 18, 49.1), dms(0, 18, 49.068), dms(0, 37, 38.136)),
    (120, dms(0, 21, 19.4), dms(0, 21, 19.397), dms(1, 0, 18.705)),
    (170, dms(0, 22, 56.7), dms(0, 22, 56.660), dms(6, 12, 28.829)),
]
