"""Small inputs, as files, on which each algorithm runs."""

import re

from support import point_layer, table
from tools.aged_sheets import countryside, inked, write_placed, write_segments
from tools.checkout import ROOT
from tools.drawn_sheets import write_neighbours


def sheet_and_parcels(folder):
    size, corner, crs = 300 + 300j, 690_000 - 5_336_000j, "EPSG:25832"
    parcels = countryside(0, size)
    grey = (230 - 150 * inked(parcels, size, 1.0)).astype("uint8")
    return {
        "INPUT": str(write_placed(folder / "old.tif", grey[None], corner + 9, 1 + 0j, crs)),
        "REFERENCE": str(write_segments(folder / "parcels.gpkg", parcels + corner, crs)),
    }


def sample_inputs(name, folder):
    import processing

    if name == "alignsheet":
        folder.mkdir(parents=True, exist_ok=True)
        return sheet_and_parcels(folder)
    if name in ("publishcollection", "exportmosaic", "printmap"):
        scans = min(write_neighbours(folder / "scans", 50)).parent
        placed = {"INPUT": str(scans), "OUTPUT": str(folder / "results")}
        processing.run("soldner:georeferencefolder", placed)
        coarse = {"publishcollection": {"MAX_ZOOM": 13}, "exportmosaic": {"RESOLUTION": 20}}
        return {"INPUT": placed["OUTPUT"], **coarse.get(name, {})}
    if name == "locateplan":
        folder.mkdir(parents=True, exist_ok=True)
        sheet, extent = sheet_and_parcels(folder), "690000,690300,5335700,5336000 [EPSG:25832]"
        given = {"INPUT": sheet["INPUT"], "REFERENCES": sheet["REFERENCE"]}
        return {**given, "EXTENT": extent, "PIXEL_SIZE": 1}
    points = point_layer(
        [11.57299], [48.13868], abscissa=[0.0], ordinate=[0.0], direction=[1.0], distance=[1.0]
    )
    line = table("LineString", "EPSG:4326", ["LINESTRING(11 48, 12 49)"])
    files = {}
    for key, layer in {"points": points, "line": line}.items():
        saved = {"INPUT": layer, "OUTPUT": str(folder / f"{key}.gpkg")}
        files[key] = processing.run("native:savefeatures", saved)["OUTPUT"]
    if name == "calibrateindex":
        sheets = {"NAMES": "NW 1-1; SO 9-9", "OUTPUT": str(folder / "index.gpkg")}
        return {"INPUT": processing.run("soldner:sheetsbyname", sheets)["OUTPUT"]}
    scan = (
        min(write_neighbours(folder / "scans", 50)) if re.search("frame|georef", name) else folder
    )
    return {
        "comparemethods": {"MAX_DISTANCE": 1000},
        "findframe": {"INPUT": str(scan)},
        "geodesicendpoints": {"INPUT": files["points"], "AZIMUTH": "direction", "DISTANCE": "5"},
        "geodesicinverse": {"INPUT": files["line"]},
        "georeferencefolder": {"INPUT": str(scan.parent)},
        "georeferencesheet": {"INPUT": str(scan)},
        "normalsections": {"INPUT": files["line"]},
        "readtable": {"INPUT": str(ROOT / "examples/known.csv")},
        "sheetgrid": {"AREA": files["points"]},
        "sheetsbyname": {"NAMES": "NW 1-1"},
        "soldnercrs": {},
        "triangulation": {
            "INPUT": str(ROOT / "examples/angles.csv"),
            "KNOWN": str(ROOT / "examples/known.csv"),
        },
    }.get(name, {"INPUT": files["points"]})
