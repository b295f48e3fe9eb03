"""Plane nets from textbooks, with the results in F. Krumm, Geodetic Network Adjustment Examples.

Each table is a text with a semicolon between its rows. Points are name, east and north; a result
adds the point error in millimetres. An observation ends with its standard error, in arc-seconds or
metres. Directions are gon.
"""

from typing import NamedTuple


class Published(NamedTuple):
    known: str
    result: str
    directions: str = ""
    distances: str = ""
    angles: str = ""
    #: Given where the mirror image fits as well.
    approximate: str = ""


def _each(rows, sd):
    return ";".join(f"{row} {sd}" for row in rows.split(";"))


NIEMEIER = Published(
    "104 40686.792 26816.143; 106 41932.838 28872.552; 113 42242.231 27492.007;"
    "280 40350.846 28835.979",
    "Z108 40759.3769 27816.1166 4.34; Z110 41373.0193 27904.0042 4.25",
    _each(
        "Z108 280 370.6444; Z108 104 199.5131; Z108 113 108.5994; Z110 106 35.4146;"
        "Z110 Z108 292.9943; Z110 104 237.8763; Z110 113 130.2278",
        1.62,
    ),
    _each(
        "Z108 280 1098.643; Z108 104 1002.598; Z108 113 1517.862; Z110 106 1118.689;"
        "Z110 Z108 619.905; Z110 104 1286.215; Z110 113 961.911",
        0.005,
    ),
)
PUBLISHED = {
    "Niemeier 2008, p. 156": NIEMEIER,
    "Grossmann 1969, p. 170": Published(
        "A 9498.26 78594.91; B 10367.59 75913.25; C 9300.43 75306.80; D 7115.09 75723.68;"
        "E 7206.65 78907.88; F 6633.27 76701.57",
        "P 8401.8637 76607.8593 105.30",
        _each(
            "A B 0; A P 52.0596; A E 128.6019; C B 0; C D 244.8923; C P 294.4157; D E 0;"
            "D P 59.8493; D C 110.1815; D F 369.0330; P A 0; P B 89.5219; P C 129.4256;"
            "P E 337.3908",
            8.1,
        ),
    ),
    "Lother and Strehle 2007, p. 11-17": Published(
        "10 1000 1000; 20 1432.482 1588.776",
        "30 1497.3769 999.9831 16.41; 40 1439.7453 640.2582 21.39",
        _each(
            "10 20 0; 10 30 59.6694; 10 40 103.3195; 20 10 0; 20 30 352.6792; 20 40 359.1799;"
            "30 20 0; 30 40 217.1002; 30 10 306.9908; 40 10 0; 40 20 55.8622; 40 30 66.4650",
            3.24,
        ),
    ),
    "Carosio 1983, p. 65": Published(
        "A -1000 100; C 1000 100; P 100 0",
        "B 99.9997 1000.0098 0.02",
        _each(
            "B A 256.34476; B P 199.99998; B C 150.00034; P B 399.99998; P C 92.95534;"
            "P A 305.77159; A B 56.34476; A P 105.77159; C P 292.95534; C B 350.00034",
            16.2,
        ),
        _each("B A 1421.2730; B P 1000.0098; B C 1272.7993", 0.01),
    ),
    "Benning 2011, example 8-2": Published(
        "1 0 1000; 2 1000 1000",
        "3 -0.0096 -0.0226 11.04; 4 999.9930 0.0174 11.04",
        distances=_each("1 3 1000.02; 1 4 1414.20; 2 3 1414.24; 2 4 999.98; 3 4 1000.00", 0.01),
        approximate="3 100 200",
    ),
    "Benning 2011, example 8-8": Published(
        "1 3000 2000; 2 1000 2000; 3 3000 2100; 4 1000 2100; 5 2000 1000",
        "6 2000.0000 1999.9976 11.16",
        distances=_each("6 1 1000; 6 2 1000; 6 3 1005; 6 4 1005; 6 5 1000", 0.02),
    ),
    "Ghilani 2010, example 14.5": Published(
        "Badger 2410000 390000; Bucky 2411820 386881.222",
        "Campus 2416892.6955 387603.2551 289.77; Wisconsin 2415776.9044 391043.2945 266.09",
        distances=_each(
            "Badger Wisconsin 5870.302; Badger Campus 7297.588; Wisconsin Campus 3616.434;"
            "Wisconsin Bucky 5742.878; Campus Bucky 5123.760",
            0.01,
        ),
        approximate="Campus 2417000 388000; Wisconsin 2416000 391000",
    ),
    "Ghilani 2010, example 16.1": Published(
        "Q 1000 800; R 1000 1000; S 1223 1186.5; T 1400 1186.5",
        "U 1173.0886 1099.9872 67.30",
        distances="R U 200 0.05; U S 100 0.08",
        angles=_each("R Q U 240:00:00; U R S 150:00:00; S U T 240:01:00", 30),
    ),
    "Ghilani 2010, problem 21.10": Published(
        "A 5600.544 4966.236; B 6061.624 8043.173",
        "C 9787.8250 8038.5354 192.92; D 9260.8604 4843.9341 179.94",
        distances="A B 3111.291 0.010; B C 3726.220 0.012; C D 3237.783 0.010;"
        "D A 3662.372 0.012; A C 5193.471 0.016; B D 4524.471 0.014",
        angles=_each(
            "A B C 45:12:34; A C D 38:10:54; B C D 44:55:43; B D A 53:31:23; C D A 44:21:59;"
            "C A B 36:20:26; D A B 43:06:11; D B C 54:22:00",
            2.1,
        ),
    ),
    "Weiss and others 2010, p. 62": Published(
        "1 4506.299 9001.123; 2 2798.622 9502.490; 3 3803.973 9894.233; 8 4904.569 9413.376",
        "4 3299.9644 9100.8289 13.50; 5 3697.8223 9400.5394 13.80; 6 3080.3184 9775.8943 15.09;"
        "7 4393.2160 9842.5618 12.00; 9 4251.0495 9546.2298 12.50",
        distances="4 6 709.927 1.30384; 2 6 392.550 0.77460; 2 4 642.409 1.14018;"
        "3 4 939.941 1.09545; 3 9 566.555 0.89443; 4 9 1050.204 1.04881; 1 4 1210.478 0.89443;"
        "1 5 901.755 0.89443; 5 8 1206.806 1; 4 8 1634.747 1.14018; 4 5 498.107 1.26491;"
        "2 5 904.962 1.18322; 2 7 1630.454 1.04881; 1 7 849.005 0.89443; 1 9 601.906 1.09545;"
        "8 9 666.874 1.14018; 7 8 667.595 0.77460; 5 7 823.990 1.26491; 5 6 722.631 1.14018;"
        "6 9 1193.036 0.83666; 5 9 572.094 0.83666; 3 5 504.968 1.30384; 3 7 591.506 1.26491;"
        "7 9 328.667 0.94868",
    ),
}
_HEADINGS = {
    "known": "name,ordinate,abscissa",
    "approximate": "name,ordinate,abscissa",
    "directions": "station,target,direction [gon],sd",
    "distances": "station,target,distance,sd",
    "angles": "station,left,right,angle,sd",
}


def cells(text):
    return [row.split() for row in text.split(";")]


def as_files(net, folder):
    """Return the parameters of a triangulation, with the net's tables as CSV files."""
    parameters = {"SPHERE": 2, "NORTH_EAST": True}
    for name, heading in _HEADINGS.items():
        if text := getattr(net, name):
            path = folder / f"{name}.csv"
            path.write_text("\n".join([heading, *map(",".join, cells(text))]), encoding="utf-8")
            parameters["INPUT" if name == "angles" else name.upper()] = str(path)
    return parameters
