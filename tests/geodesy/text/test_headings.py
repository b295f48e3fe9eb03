"""What headings say of a column's content and unit."""

import pytest

from soldner.geodesy.text.headings import read_heading, recognise


@pytest.mark.parametrize(
    ("heading", "role", "unit"),
    [
        ("Abszisse in Fuß", "abscissa", "fuss"),
        ("abscissa_km", "abscissa", "km"),
        ("Abscisse x", "abscissa", ""),
        ("Abszisse [bayer. R.]", "abscissa", "rute"),
        ("Abszissen (Dezimalruten)", "abscissa", "rute"),
        ("abscisse en toises", "abscissa", "other_length"),
        ("Ordinate westlich", "ordinate", ""),
        ("ORDINATE/m", "ordinate", "m"),
        ("Richtung (Neugrad)", "direction", "gon"),
        ("Hz [400]", "direction", "gon"),
        ("gemessener Winkel", "angle", ""),
        ("Winkel r", "angle", ""),
        ("Strecke gemessen [m]", "distance", "m"),
        ("Länge [m]", "distance", "m"),
        ("Länge [°]", "longitude", "degrees"),
        ("Blatt-Nr.", "sheet", ""),
        ("Standpunktnummer", "station", ""),
        ("Ziel-Nr.", "target", ""),
    ],
)
def test_usual_names_and_units(heading, role, unit):
    assert recognise(["Bemerkung", heading], role) == 1
    assert read_heading(heading).unit == unit


@pytest.mark.parametrize(
    ("heading", "role"),
    [
        ("x", "abscissa"),
        ("y [m]", "ordinate"),
        ("Abszisse in 1000 m", "abscissa"),
        ("Schrägstrecke", "distance"),
        ("Strecke Nr.", "distance"),
        ("Länge [°]", "distance"),
        ("Länge [m]", "longitude"),
    ],
)
def test_what_is_not_guessed(heading, role):
    assert recognise([heading], role) is None


def test_the_plain_name_is_preferred():
    assert recognise(["Strecke gemessen", "Länge", "Strecke"], "distance") == 2
