"""Every Qt name in the source resolves in the real PyQt6, which QGIS 4 brings.

PyQt6 is only ever loaded in a process of its own: it cannot share one with QGIS's PyQt5.
"""

import ast
import json
import subprocess
import sys

import qgis.core
import qgis.gui
from qgis.PyQt import QtCore, QtGui, QtWidgets

from tools.translations import source_files

#: What qgis.PyQt itself bridges on Qt 6: classes that moved, and QVariant's names of types.
BRIDGED = {
    **{f"QtWidgets.{n}": f"QtGui.{n}" for n in ("QAction", "QActionGroup", "QShortcut")},
    **{
        f"QtCore.QVariant.{n}": f"QtCore.QMetaType.Type.{n}"
        for n in ("Bool", "Int", "UInt", "LongLong", "ULongLong", "Double")
    },
    **{
        f"QtCore.QVariant.{n}": f"QtCore.QMetaType.Type.Q{n}"
        for n in ("String", "StringList", "ByteArray", "Date", "Time", "DateTime")
    },
    **{f"QtCore.QVariant.{n}": f"QtCore.QMetaType.Type.QVariant{n}" for n in ("List", "Map")},
}
PROGRAM = """
import functools, importlib, json, sys
from PyQt6 import QtCore, QtGui, QtWidgets

def resolves(name):
    module, *path = name.split(".")
    try:
        functools.reduce(getattr, path, importlib.import_module("PyQt6." + module))
    except (ImportError, AttributeError):
        return False
    return True

names, methods = json.load(sys.stdin)
known = {n for m in (QtCore, QtGui, QtWidgets) for c in vars(m).values() for n in dir(c)}
print(json.dumps([n for n in names if not resolves(n)] + [n for n in methods if n not in known]))
"""


def methods_in(*modules):
    """Without the members of enums, such as Open, which share their names with GDAL's functions."""
    classes = [c for module in modules for c in vars(module).values() if isinstance(c, type)]
    return {name for each in classes for name in dir(each) if callable(getattr(each, name, None))}


def qt_names(tree):
    """Imported Qt names and the chains of attributes on them, as in QtCore.Qt.Key.Key_A."""
    imported = {
        alias.asname or alias.name: ".".join([*node.module.split(".")[2:], alias.name])
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("qgis.PyQt")
        for alias in node.names
    }
    yield from imported.values()
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute):
            root, _, rest = ast.unparse(node).partition(".")
            if root in imported and rest.replace(".", "").isidentifier():
                yield f"{imported[root]}.{rest}"


def bridged(name):
    old = next((old for old in BRIDGED if f"{name}.".startswith(f"{old}.")), None)
    return name.replace(old, BRIDGED[old], 1) if old else name


def missing_in_qt6(sources):
    """Names that do not resolve, and methods called on objects that only Qt 5's classes have."""
    trees = [ast.parse(source) for source in sources]
    nodes = [node for tree in trees for node in ast.walk(tree)]
    called = {getattr(node.func, "attr", "") for node in nodes if isinstance(node, ast.Call)}
    own = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    of_qgis = {
        name
        for module in (qgis.core, qgis.gui)
        for each in vars(module).values()
        for name in getattr(each, "__dict__", ())
    }
    methods = (called & methods_in(QtCore, QtGui, QtWidgets)) - own - of_qgis
    names = {bridged(name) for tree in trees for name in qt_names(tree)}
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM],
        input=json.dumps([sorted(names), sorted(methods)]),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_every_qt_name_resolves_in_pyqt6():
    assert missing_in_qt6(path.read_text(encoding="utf-8") for path in source_files()) == []
    assert "PyQt6" not in sys.modules


def test_the_check_finds_what_qt_6_has_dropped():
    source = "from qgis.PyQt.QtCore import QRegExp, Qt\nQt.Key_A, Qt.Key.Key_A, stream.setCodec(1)"
    assert missing_in_qt6([source]) == ["QtCore.QRegExp", "QtCore.Qt.Key_A", "setCodec"]
