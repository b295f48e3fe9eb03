"""Collects every text that users see into i18n/*.ts, and compiles the .qm files."""

from __future__ import annotations

import ast
import subprocess
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from .checkout import ROOT

SOURCE_FOLDERS = ("geodesy", "scans", "processing_algorithms", "plugin")
_MODEL_TEXTS = (
    "Option[@name='model_name']",
    "Option[@name='help']/Option",
    "Option[@name='parameterDefinitions']/Option/Option[@name='description']",
)


def source_files() -> list[Path]:
    return sorted(path for folder in SOURCE_FOLDERS for path in (ROOT / folder).rglob("*.py"))


def _texts() -> Iterator[str]:
    for path in source_files():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "mark"):
                text = node.args[0]
                if isinstance(text, ast.JoinedStr):
                    raise ValueError(f"{path}:{node.lineno}: an f-string cannot be translated.")
                if isinstance(text, ast.Constant):
                    yield str(text.value)
    for path in sorted(ROOT.glob("processing_algorithms/models/*.model3")):
        model = ElementTree.parse(path).getroot()
        yield from (
            found.attrib["value"] for place in _MODEL_TEXTS for found in model.findall(place)
        )


def source_texts() -> list[str]:
    """Return the literals given to `tr` or `mark`, and the texts of the models."""
    return list(dict.fromkeys(_texts()))


def read_catalogue(path: Path) -> dict[str, str]:
    """Return a .ts file's translations; an unfinished one is empty."""
    return {
        message.findtext("source", ""): ""
        if message.find("translation[@type]") is not None
        else message.findtext("translation", "")
        for message in ElementTree.parse(path).iter("message")
    }


def write_catalogue(path: Path, known: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=path.stem.partition("_")[2])
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "Soldner"
    for text in source_texts():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        state = {} if known.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(text)
    ElementTree.indent(root)
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    path.write_text(head + ElementTree.tostring(root, encoding="unicode") + "\n", encoding="utf-8")


def main() -> None:
    for path in ROOT.glob("i18n/*.ts"):
        write_catalogue(path, read_catalogue(path))
        subprocess.run(["/usr/lib/qt5/bin/lrelease", str(path)], check=True)


if __name__ == "__main__":
    main()
