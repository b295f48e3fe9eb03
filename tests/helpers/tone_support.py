"""CIE L*a*b* of sRGB bytes, by IEC 61966-2-1 and CIE 15, and the difference CIE76."""

import numpy as np

_TO_XYZ = np.array([(0.4124, 0.3576, 0.1805), (0.2126, 0.7152, 0.0722), (0.0193, 0.1192, 0.9505)])


def lab(colour):
    shares = np.asarray(colour, float) / 255
    light = np.where(shares > 0.04045, ((shares + 0.055) / 1.055) ** 2.4, shares / 12.92)
    xyz = _TO_XYZ @ light / _TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > (6 / 29) ** 3, np.cbrt(xyz), xyz / 3 * (29 / 6) ** 2 + 4 / 29)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def delta_e(one, other):
    return float(np.linalg.norm(lab(one) - lab(other)))
