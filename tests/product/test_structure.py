"""Rules that hold for all source files."""

import ast
import doctest
import importlib
import pkgutil
import re
import subprocess
import sys

import pytest
import qgis.core
import qgis.gui
from qgis.PyQt import QtCore, QtGui, QtWidgets

from soldner import geodesy
from tools.checkout import ROOT
from tools.translations import source_files

#: Each layer, from the top, with the foreign packages that it may import.
LAYERS = {
    "plugin": {"numpy", "qgis", "processing"},
    "processing_algorithms": {"numpy", "qgis", "osgeo"},
    "scans": {"numpy", "osgeo"},
    "geodesy": {"numpy", "pyproj"},
}
#: Inside each layer, its parts from the top. "" stands for the loose modules not named here.
PARTS = {
    "plugin": ["", "workbench", "collection"],
    "processing_algorithms": [
        "",
        "algorithms",
        "folder_run",
        "reports",
        "layers",
        "placing",
        "rows",
        "run",
    ],
    "scans": [
        "publishing",
        "pipeline",
        "mosaic",
        "store",
        "",
        "locating",
        "alignment",
        "warping",
        "frames",
        "files",
    ],
    "geodesy": ["__init__", "nets", "sheets", "coordinates", "geodesics", "text", ""],
}
#: All that the desktop takes from the provider's folder.
ENTRIES = {
    "provider",
    "collection_tasks",
    "placing.points",
    "placing.references.bavaria",
    "placing.references.cache",
    "reports.page",
    "rows.result_loading",
    "layers.scan_index",
}
each_file = pytest.mark.parametrize("path", source_files(), ids=lambda p: str(p.relative_to(ROOT)))


def nodes(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 9)))


@each_file
def test_imports_point_down_the_layers(path):
    package = path.relative_to(ROOT).parts[:-1]
    below = list(LAYERS)[list(LAYERS).index(package[0]) :]
    for node in nodes(path):
        if isinstance(node, ast.ImportFrom) and node.level:
            target = [*package[: len(package) - node.level + 1], *(node.module or "").split(".")]
            assert target[0] in below
        elif isinstance(node, (ast.Import, ast.ImportFrom)):
            names = (
                [node.module] if isinstance(node, ast.ImportFrom) else [a.name for a in node.names]
            )
            for name in names:
                assert name.split(".")[0] in LAYERS[package[0]] | sys.stdlib_module_names
                assert name != "pyproj" or [alias.name for alias in node.names] == ["Geod"]


def imported(path):
    """The modules of the plugin that a file imports, each as the parts of its name."""
    package = path.relative_to(ROOT).parts[:-1]
    for node in nodes(path):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = [*package[: len(package) - node.level + 1], *(node.module or "").split(".")]
            base = list(filter(None, base))
            for alias in node.names:
                yield [*base, alias.name] if ROOT.joinpath(*base).is_dir() else base


def rank(module):
    layer, part = module[:2]
    if ROOT.joinpath(layer, part).is_dir() or part in PARTS[layer]:
        return PARTS[layer].index(part)
    return PARTS[layer].index("")


@each_file
def test_imports_point_down_inside_a_layer(path):
    own = path.relative_to(ROOT).with_suffix("").parts
    for target in imported(path):
        if target[0] == own[0]:
            assert rank(target) >= rank(own), ".".join(target)
        elif (own[0], target[0]) == ("plugin", "processing_algorithms"):
            assert ".".join(target[1:]) in ENTRIES


def test_every_folder_says_what_belongs_there():
    for folder in {path.parent for path in source_files()}:
        assert ast.get_docstring(ast.parse((folder / "__init__.py").read_text(encoding="utf-8")))


def unscoped_enums(tree_nodes):
    """Qt 6 and QGIS 4 know a member only through its enum: Qt.Key.Key_A, not Qt.Key_A."""
    tree_nodes, classes = list(tree_nodes), {}
    for module in qgis.core, qgis.gui, QtCore, QtGui, QtWidgets:
        classes.update(vars(module))
    for node in tree_nodes:
        if isinstance(node, ast.alias) and node.asname and node.name in classes:
            classes[node.asname] = classes[node.name]
    for node in tree_nodes:
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            owner = classes.get(node.value.id)
            value = getattr(owner, node.attr, None)
            is_member = hasattr(type(value), "__members__") or (
                isinstance(value, int) and type(value) is not int
            )
            # qgis.PyQt keeps QVariant's type names, which QgsField needs on QGIS 3.22.
            if is_member and not isinstance(value, type) and node.value.id != "QVariant":
                yield f"{node.value.id}.{node.attr}"


@each_file
def test_the_spelling_suits_qt_6_and_qgis_4(path):
    assert list(unscoped_enums(nodes(path))) == []
    gone = (
        r"PyQt5|\.exec_\(|QRegExp|QDesktopWidget|QVariant\(|QMetaType|Qgis\.WkbType|\bNULL\b *[,)]"
    )
    code = re.sub(r'"""(.|\n)*?"""|".*?"|#.*', "", path.read_text(encoding="utf-8"))
    assert not re.search(gone, code)


def test_the_spelling_check_finds_old_spellings():
    old = ["Qt.Key_A", "QgsWkbTypes.Point", "QgsFeatureSink.FastInsert"]
    assert sorted(unscoped_enums(ast.walk(ast.parse(", ".join(old))))) == sorted(old)


def test_the_examples_in_docstrings_and_in_the_manual_run():
    found = pkgutil.walk_packages(geodesy.__path__, "soldner.geodesy.")
    outcomes = [doctest.testmod(importlib.import_module(module.name)) for module in found]
    outcomes.append(doctest.testfile(str(ROOT / "docs/python.md"), False, encoding="utf-8"))
    assert sum(outcome.failed for outcome in outcomes) == 0
    assert sum(outcome.attempted for outcome in outcomes) > 30


def test_every_public_name_is_in_the_manual():
    manual = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    assert [name for name in geodesy.__all__ if f"`{name}" not in manual] == []


def test_loading_imports_no_image_code_and_does_not_start_pyproj():
    program = """
import sys
from qgis.core import QgsApplication
from tools.checkout import load_package
application = QgsApplication([], False)
load_package()
assert [name for name in sys.modules if name.startswith("soldner")] == ["soldner"]
plugin = sys.modules["soldner"].classFactory(None)
plugin.initGui()
assert plugin.provider.algorithm("georeferencesheet")
print([name for name in sys.modules if name.startswith(("soldner.scans", "pyproj"))])
plugin.unload()
"""
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT / "scripts", capture_output=True, text=True
    )
    assert done.stdout.strip() == "[]", done.stderr
