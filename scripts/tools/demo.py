"""The main job from the ZIP, through qgis_process: Soldner's triangle, a mosaic, a website."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from .demo_maps import draw_mosaic, draw_triangle
from .drawn_sheets import write_neighbours
from .headless import running_qgis
from .package import ROOT, build
from .profiles import Profile

_RUTE, _FROM_SOUTH, _WORKING_FORM = 1, 1, 4


def _step(profile: Profile, algorithm: str, **parameters: object) -> dict:
    print(f"\n{algorithm}", flush=True)
    report = profile.process(algorithm, **parameters)
    for kind in "info", "warning":
        for line in report.get("log", {}).get(kind, []):
            print(f"  {line}")
    return report["results"]


def _triangle(profile: Profile, package: Path) -> None:
    def table(name: str) -> str:
        return f"ogr:dbname='{package}' table=\"{name}\" (geom)"

    register = profile.plugins / "soldner" / "examples" / "triangle.csv"
    fields = {"ABSCISSA": "abscissa", "ORDINATE": "ordinate", "UNIT": _RUTE}
    points = _step(
        profile, "soldner:fromsoldner", INPUT=register, OUTPUT=table("stations"), **fields
    )
    starts = profile.folder / "starts.geojson"  # without the first step's own diff_m
    kept = "name;towards;azimuth;distance"
    profile.process("native:retainfields", INPUT=points["OUTPUT"], FIELDS=kept, OUTPUT=starts)
    _step(
        profile,
        "soldner:geodesicendpoints",
        INPUT=starts,
        AZIMUTH="azimuth",
        AZIMUTH_FROM=_FROM_SOUTH,
        DISTANCE="distance",
        UNIT=_RUTE,
        METHOD=_WORKING_FORM,
        OUTPUT=table("endpoints"),
        LINES=table("geodesics"),
    )
    together, triangle = profile.folder / "together.gpkg", profile.folder / "triangle.gpkg"
    profile.process("native:collect", INPUT=points["OUTPUT"], OUTPUT=together)
    profile.process("native:convexhull", INPUT=together, OUTPUT=triangle)
    _step(profile, "soldner:sheetgrid", AREA=triangle, OUTPUT=table("sheets"))


def main() -> None:
    output = Path(sys.argv[1]).resolve()
    output.mkdir(parents=True, exist_ok=True)
    package = output / "soldner.gpkg"
    package.unlink(missing_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        profile = Profile(Path(folder))
        profile.install(build(ROOT / "dist" / "soldner.zip"))
        _triangle(profile, package)
        write_neighbours(output / "drawn-sheets", 100)
        scans = {"INPUT": output / "drawn-sheets", "OUTPUT": output / "mosaic"}
        index = f"ogr:dbname='{package}' table=\"scans\" (geom)"
        mosaic = _step(profile, "soldner:georeferencefolder", INDEX=index, **scans)["MOSAIC"]
        site = {"INPUT": output / "mosaic", "OUTPUT": output / "website"}
        page = _step(profile, "soldner:publishcollection", TITLE="Four drawn sheets", **site)[
            "PAGE"
        ]
    with running_qgis():
        draw_triangle(package, output / "map.png")
        draw_mosaic(package, mosaic, output / "mosaic.png")
    print(f"\nIn {output}: soldner.gpkg, map.png, mosaic.png and mosaic/contact_sheet.html")
    print(f"The website: {Path(page).as_uri()}")


if __name__ == "__main__":
    main()
