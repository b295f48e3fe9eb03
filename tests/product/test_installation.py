"""The ZIP, a git clone and pip, each used from outside this process."""

import configparser
import json
import shutil
import subprocess
import sys
import zipfile

import pytest

from support import frauenkirche, results, rows, run, table, xy
from tools.checkout import ROOT
from tools.package import build
from tools.profiles import Profile

OLD_IMPORTS = """
import importlib, json, sys
from soldner import geodesy
assert "soldner.geodesy.sheet_names" not in sys.modules
assert "soldner.geodesy.nets" not in sys.modules
assert geodesy.catalogue.BAVARIA is geodesy.BAVARIA
for name, public in json.load(open(sys.argv[1])).items():
    module = importlib.import_module("soldner.geodesy." + name)
    assert all(getattr(module, each) is getattr(geodesy, each) for each in public), name
from soldner.geodesy.sheet_names import parse_sheet_name
assert parse_sheet_name("NW X 3") == geodesy.Sheet("NW", 10, 3)
"""


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    return build(tmp_path_factory.mktemp("zip") / "soldner.zip", tracker="given-as-an-option")


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A repository of the checkout's files as they are now, without those that git ignores."""
    folder = tmp_path_factory.mktemp("git") / "source"
    shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".git", ".venv", ".*_cache", "demo-output")
    )
    identity = "-c", "user.name=test", "-c", "user.email="
    for command in ("init", "-q"), ("add", "-A"), (*identity, "commit", "-q", "-m", "Test"):
        subprocess.run(["git", *command], cwd=folder, check=True)
    return folder


def origin_through(profile):
    known, output = ROOT / "examples/known.csv", profile.folder / "points.gpkg"
    fields = {"ABSCISSA": "abscissa", "ORDINATE": "ordinate"}
    profile.process(
        "soldner:fromsoldner", INPUT=known, OUTPUT=output, TARGET_CRS="EPSG:4258", **fields
    )
    return xy(rows(str(output)))[:, 0]


def test_the_zip_suits_the_plugin_repository(archive, tmp_path):
    with zipfile.ZipFile(archive) as opened:
        names = opened.namelist()
        opened.extractall(tmp_path)
    assert {"soldner/LICENSE", "soldner/icon.svg", "soldner/i18n/soldner_de.qm"} <= set(names)
    for_websites = "vendor/leaflet/leaflet.js", "vendor/leaflet/LICENSE"
    assert {f"soldner/{name}" for name in for_websites} <= set(names)
    assert "soldner/scans/publishing/viewer/index.html" in names
    assert {"soldner/docs/de/README.md", "soldner/docs/en/start.md"} <= set(names)
    assert archive.stat().st_size < 25_000_000
    assert [n for n in names if "/." in n or "tests/" in n or not n.startswith("soldner/")] == []
    metadata = configparser.ConfigParser()
    metadata.read(tmp_path / "soldner/metadata.txt", encoding="utf-8")
    assert metadata["general"]["tracker"] == "given-as-an-option"
    assert f'version = "{metadata["general"]["version"]}"' in (ROOT / "pyproject.toml").read_text()
    assert "supportsQt6" not in metadata["general"]
    bandit = [sys.executable, "-m", "bandit", "--quiet", "--ignore-nosec", "--recursive", tmp_path]
    done = subprocess.run(bandit, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    # Without --no-verify it would ask the services whose keys it thinks it has found.
    scan = sys.executable, "-m", "detect_secrets", "-c", "1", "scan", "--all-files", "--no-verify"
    assert json.loads(subprocess.check_output(scan, cwd=tmp_path))["results"] == {}


def test_the_zip_runs_in_a_new_profile(archive, tmp_path):
    profile = Profile(tmp_path)
    profile.install(archive)
    assert origin_through(profile) == pytest.approx(frauenkirche(), abs=1e-7)


def test_a_clone_under_any_name_runs_in_a_new_profile(repository, tmp_path):
    profile = Profile(tmp_path, plugin="soldner-main")
    subprocess.run(["git", "clone", "-q", repository, profile.plugins / "soldner-main"], check=True)
    assert origin_through(profile) == pytest.approx(frauenkirche(), abs=1e-7)


@pytest.mark.parametrize("source", ["{}", "git+file://{}"], ids=["folder", "git URL"])
def test_pip_installs_a_core_that_needs_no_qgis(repository, tmp_path, source):
    offline = "--no-deps", "--no-index", "--no-build-isolation", "--quiet", "--target", tmp_path
    subprocess.run(
        [sys.executable, "-m", "pip", "install", *offline, source.format(repository)], check=True
    )
    program = (
        "import sys; sys.modules.update(qgis=None, osgeo=None, PyQt5=None);"
        "from soldner import geodesy as g;"
        "print(g.__file__, g.sheet_at(g.BAVARIA, 47.9422, 10.3009),"
        " g.geodesic_endpoint(g.BESSEL, 0, 0, 0, 0, 'pyproj').latitude)"
    )
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    assert printed.split() == [str(tmp_path / "soldner/geodesy/__init__.py"), "SW", "10-41", "0.0"]
    released = ROOT / "tests/fixtures/modules.json"
    subprocess.run([sys.executable, "-c", OLD_IMPORTS, released], cwd=tmp_path, check=True)


@pytest.mark.parametrize(
    ("suffix", "options"),
    [("gpkg", {}), ("shp", {}), ("gpkg", {"SYSTEM": 4}), ("shp", {"UNIT": 3}),
     ("gpkg", {"SYSTEM_FILE": str(ROOT / "tests/fixtures/system-format-1.json")})],
)  # fmt: skip
def test_a_layer_in_the_exported_crs_opens_in_a_profile_without_the_plugin(
    tmp_path, suffix, options
):

    scale = 1.0 if "UNIT" in options else 1000.0
    layer, saved = (
        table(abscissa=[10 * scale], ordinate=[50 * scale]),
        str(tmp_path / f"saved.{suffix}"),
    )
    crs = run("soldnercrs", REGISTER=True, **options)["AUTHID"]
    run("fromsoldner", INPUT=layer, TARGET_CRS=crs, OUTPUT=saved, **options)
    moved = tmp_path / "moved.gpkg"
    Profile(tmp_path).process(
        "native:reprojectlayer", INPUT=saved, TARGET_CRS="EPSG:25832", OUTPUT=moved
    )
    assert xy(rows(str(moved))) == pytest.approx(
        xy(results("fromsoldner", INPUT=layer, **options)), abs=0.02
    )


def test_the_desktop(archive, tmp_path):
    profile = Profile(tmp_path)
    profile.install(archive)
    profile.desktop("desktop_tour", tmp_path)
    assert (tmp_path / "steps").read_text().split()[-1] == "unload"


def test_a_german_register_is_on_the_map_in_six_clicks(archive, tmp_path):
    profile = Profile(tmp_path, "de")
    profile.install(archive)
    profile.desktop("register_tour", tmp_path)
    assert (tmp_path / "clicks").read_text().split() == ["6", "6"]


def test_field_books_go_through_the_dialogs(archive, tmp_path):
    profile = Profile(tmp_path, "de")
    profile.install(archive)
    profile.desktop("net_tour", tmp_path)
    assert (tmp_path / "done").exists()
