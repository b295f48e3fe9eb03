"""Sources: reading an archive's table, finding its rows' scans, and where the texts end up."""

import csv
import os
import shutil
from pathlib import Path

import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException

from publishing_support import decide
from scan_support import Raster, run_folder
from soldner.geodesy import BAVARIA, SoldnerError, parse_sheet_name
from soldner.scans.pipeline import geotiffs
from soldner.scans.pipeline.describing import match_descriptions
from soldner.scans.store.description_tables import descriptions_in, read_descriptions
from soldner.scans.store.descriptions import Description, credit_of
from soldner.scans.store.outcomes import Entry
from soldner.scans.store.own_files import OwnFiles
from support import Log, table
from table_support import xlsx

ROW = [
    "NW 10-3.tif",
    "007",
    '=1+1 <b>Au & "Ried"</b>',
    "1812",
    "Staatsarchiv",
    "CC0",
    "https://x/1",
]
TEXTS = dict(zip(Description._fields, ROW[1:]))


def write_csv(path, rows, encoding="utf-8", delimiter=";"):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)
    return path


@pytest.mark.parametrize(
    "headings",
    [
        "file,shelfmark,title,year,archive,rights,url",
        "Dateiname,Bestellsignatur,Titel der Karte,Laufzeit,Archiv,Lizenz,Link zum Digitalisat",
        "File name,Call No.,dc:title,Date (survey),Holding institution,License,Permalink",
        "DATEI,Signatur / Shelf mark,Titel,Jahr der Aufnahme,Eigentümer,Rechte,URL",
    ],
)
@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_a_table_is_read_as_it_comes(headings, kind, tmp_path):
    rows = [
        ["Findbuch, Titel"],
        [*headings.split(","), "Signatur (alt)", "Notiz"],
        [*ROW, "9", "x"],
    ]
    path = write_csv(tmp_path / f"list.{kind}", rows, "cp1252")
    if kind == "xlsx":
        path.write_bytes(xlsx([[1812 if cell == "1812" else cell for cell in r] for r in rows]))
    found = read_descriptions(path)
    assert found.rows == [("NW 10-3.tif", "", Description(**TEXTS))]
    assert "“Notiz”" in found.notes[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a;b\n1;2", "No column has one of these headings"),
        ("Jahr;Archiv\n1812;A", "which scan a row describes"),
        ("Datei,Titel,Jahr\na.tif,Au,1812\nb.tif,Au, Ried,1812\nc.tif,Au,1813", "more values"),
        ("Datei;Titel\na.tif;" + "x" * 2001, "“a.tif” has a text of more than 2000"),
    ],
)
def test_a_table_that_cannot_be_used_is_refused(text, message, tmp_path):
    (tmp_path / "list.csv").write_text(text)
    with pytest.raises(SoldnerError, match=message):
        read_descriptions(tmp_path / "list.csv")


SCANS = {
    "a/NW 1-1.jpg": "NW 1-1",
    "NW 2-2 1812.jpg": "NW 2-2",
    "NW 2-2 1860.jpg": "NW 2-2",
    "Pl_17-b.tif": "",
}


@pytest.mark.parametrize(
    ("rows", "years", "warning"),
    [
        (["D:\\Scans\\nw 1-1.TIF;;;1810"], ["1810", "", "", ""], "no row describes (3)"),
        ([";N.W. I. 1;;1810", ";NW 9-9;;1811"], ["1810", "", "", ""], "fit no scan (1): “NW 9-9”"),
        ([";NW 2-2;;1860", ";NW 2-2;;um 1812"], ["", "um 1812", "1860", ""], ""),
        ([";NW 2-2;;1.812,00"], ["", "1812", "", ""], ""),
        ([";NW 2-2;;o. J."], ["", "o. J.", "o. J.", ""], "share one row"),
        ([";NW 1-1;;1810", ";NW 1-1;;1850"], ["", "", "", ""], "Several rows fit"),
        ([";NW 1-1;;1850", "NW 1-1;;;1810"], ["1810", "", "", ""], "fit no scan (1)"),
        ([";;Pl. 17/b;1790", ";;Pl. 1/7b;1791"], ["", "", "", "1790"], ""),
    ],
)
def test_which_scan_a_row_means(rows, years, warning):
    cells = [row.split(";") for row in ["Datei;Blatt;Signatur;Jahr", *rows]]
    entries = [Entry(n, Path(n), parse_sheet_name(s) if s else None) for n, s in SCANS.items()]
    found = match_descriptions(descriptions_in(cells).rows, entries, BAVARIA)
    assert [found.texts.get(name, {}).get("year", "") for name in SCANS] == years
    assert warning in " ".join(found.warnings)


def test_citation_and_credit():
    full = Description("Pl. 17", "Au", "1812", "Staatsarchiv", "CC0", "https://x/1")
    assert full.citation("NW 1-1") == "Au, NW 1-1, 1812. Staatsarchiv, Pl. 17. CC0. https://x/1"
    for private in "file:///D:/a.tif", "\\\\server\\a.tif", "https://me:secret@x/1":
        assert Description(year="o. J.", url=private).citation("NW 1-1") == "NW 1-1, o. J."
    assert (
        credit_of([full, Description(), full, Description(archive="B")]) == "Staatsarchiv, CC0; B"
    )


def metadata(path):
    items = gdal.Open(str(path)).GetMetadata()
    return {name: items[name.upper()] for name in TEXTS if name.upper() in items}


def test_descriptions_reach_the_index_and_the_geotiff_without_a_warp(scan, tmp_path, monkeypatch):
    results, geotiff = tmp_path / "results", tmp_path / "results" / "NW_10-3.tif"
    run_folder(scan.parent, results)
    before = Raster(shutil.copy(geotiff, tmp_path / "before.tif"))
    monkeypatch.delattr(geotiffs, "write_geotiff")
    given = write_csv(tmp_path / "list.csv", [["file", *TEXTS], ROW])
    _, index = run_folder(scan.parent, results, DESCRIPTIONS=str(given))
    assert TEXTS.items() <= index[scan.name].items() and index[scan.name]["unchanged"]
    assert metadata(geotiff) == TEXTS and OwnFiles(results).is_own(geotiff)
    after = Raster(geotiff)
    assert (after.pixels == before.pixels).all() and (after.valid == before.valid).all()
    assert after.transform == before.transform
    small = [each.dataset.GetRasterBand(1).GetOverview(1) for each in (before, after)]
    assert len({(band.Checksum(), band.GetMaskBand().Checksum()) for band in small}) == 1
    assert after.dataset.GetSpatialRef().GetAuthorityCode(None) == "25832"
    assert after.dataset.GetMetadataItem("TIFFTAG_COPYRIGHT") == "CC0"

    written = geotiff.stat().st_mtime_ns
    run_folder(scan.parent, results, INDEX=str(tmp_path / "index.csv"))
    (row,) = csv.DictReader((tmp_path / "index.csv").read_text("utf-8-sig").splitlines())
    assert row["title"] == "'" + TEXTS["title"] and geotiff.stat().st_mtime_ns == written
    assert read_descriptions(tmp_path / "index.csv").rows[0].description == Description(**TEXTS)

    decide(results, scan.name, **dict.fromkeys(TEXTS, ""))
    run_folder(scan.parent, results, DESCRIPTIONS=table(Blatt=["NW X 3"], Jahr=[1813.0]))
    assert metadata(geotiff) == {"year": "1813"}
    assert gdal.Open(str(geotiff)).GetMetadataItem("TIFFTAG_COPYRIGHT") is None


def test_an_open_geotiff_is_described_under_a_spare_name(scan, tmp_path, monkeypatch):
    results, replace = tmp_path / "results", os.replace
    run_folder(scan.parent, results)
    monkeypatch.delattr(geotiffs, "write_geotiff")
    decide(results, scan.name, title="Grün")

    def as_on_windows(source, target):
        if results / "NW_10-3.tif" in (source, target):
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    with monkeypatch.context() as held:
        held.setattr(os, "replace", as_on_windows)
        row = run_folder(scan.parent, results)[1][scan.name]
    assert row["status"] == "good" and metadata(row["geotiff"]) == {"title": "Grün"}
    assert Path(row["geotiff"]).name == "NW_10-3_b.tif"
    run_folder(scan.parent, results)
    assert [(p.name, metadata(p)) for p in results.glob("*.tif")] == [
        ("NW_10-3.tif", {"title": "Grün"})
    ]


def test_a_described_scan_may_be_renamed_and_scanned_again(scan, tmp_path):
    results, log = tmp_path / "results", Log()
    run_folder(scan.parent, results, log, DESCRIPTIONS=table(Blatt=["NW 10-3"], Titel=["Au"]))
    assert "Scans described by the table: 1." in log.info
    scan = scan.rename(scan.with_name("NW 10-3 new.tif"))
    assert run_folder(scan.parent, results)[1][scan.name]["title"] == "Au"
    scan.write_bytes(scan.read_bytes() + b"\0")
    row = run_folder(scan.parent, results)[1][scan.name]
    assert (row["status"], metadata(row["geotiff"])) == ("good", {"title": "Au"})


def test_a_bad_table_is_refused_before_any_work(scan, tmp_path):
    with pytest.raises(QgsProcessingException, match="Table of descriptions"):
        run_folder(scan.parent, tmp_path / "results", DESCRIPTIONS=table(a=["b"]))
    assert not (tmp_path / "results" / "collection.json").exists()
