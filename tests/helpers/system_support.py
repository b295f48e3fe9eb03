"""Placing coordinates in a system, and where they truly lie in a calibrated one."""

import numpy as np

from support import ARCSEC, BESSEL_GEOD, MUNICH, construct, results, table, xy


def placed(abscissa, ordinate, log=None, **options):
    layer = table(abscissa=np.array(abscissa, float), ordinate=np.array(ordinate, float))
    return xy(results("fromsoldner", log, INPUT=layer, **options))


def truly(north, east, shift, rotation, ppm, origin=MUNICH):
    """Latitude and longitude in a net that is moved, then turned and scaled about its origin."""
    north, east = np.asarray(north, float), np.asarray(east, float)
    latitude, longitude = construct(north, east, origin)
    azimuth, _, length = BESSEL_GEOD.inv(
        north * 0 + origin[1], north * 0 + origin[0], longitude, latitude
    )
    lat_0, lon_0 = construct(north * 0 + shift[0], north * 0 + shift[1], origin)
    lon, lat, _ = BESSEL_GEOD.fwd(
        lon_0, lat_0, azimuth + rotation * ARCSEC, length * (1 + ppm * 1e-6)
    )
    return lat, lon


def distorted(north, east):
    """Like `truly`, in a net round Munich that is also bent by some metres, as a cubic."""
    u, v = np.divide(north, 1e5), np.divide(east, 1e5)
    bent = north + 3 * u * v - 2 * v**3, east + 2 * u**2 + 3 * u * u * v
    return truly(*bent, (4, -7), 12, -20)
