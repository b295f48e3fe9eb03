"""Writes docs/algorithms.md from the algorithms themselves."""

from __future__ import annotations

import sys
from typing import Any

from qgis.core import QgsProcessingModelAlgorithm, QgsProcessingParameterDefinition

from .checkout import ROOT
from .headless import running_qgis

PATH = ROOT / "docs" / "algorithms.md"
_HEAD = """# Algorithm reference

`scripts/generate` writes this page from the algorithms. Parameters in bold have no default; those
marked † are under *Advanced*. Options count from 0. [Input and limits](input.md) holds what all
algorithms share.
"""
_KINDS = {"source": "layer", "sink": "layer to write", "string": "text", "boolean": "yes or no"}


def _kind(parameter: Any) -> str:
    if parameter.type() != "enum":
        return _KINDS.get(parameter.type(), parameter.type().replace("Destination", " to write"))
    if parameter.name() == "SYSTEM":
        return "[system](systems.md#built-in-systems)"
    return "; ".join(f"{index} {option}" for index, option in enumerate(parameter.options()))


def _row(parameter: Any) -> str:
    flags, default = QgsProcessingParameterDefinition.Flag, parameter.defaultValue()
    has_default = default is not None and str(default) not in ("", "NULL")
    name = f"`{parameter.name()}`"
    if not has_default and not parameter.flags() & flags.FlagOptional:
        name = f"**{name}**"
    name += " †" * bool(parameter.flags() & flags.FlagAdvanced)
    shown = f"`{default}`" if has_default else ""
    return f"| {name} | {parameter.description()} | {_kind(parameter)} | {shown} |"


def _section(algorithm: Any) -> list[str]:
    lines = [f"### {algorithm.displayName()}", "", f"`{algorithm.id()}`", ""]
    lines += [algorithm.shortHelpString().replace("\n", "\n\n"), ""]
    lines += ["| Parameter | Meaning | Kind | Default |", "|---|---|---|---|"]
    parameters = algorithm.parameterDefinitions()
    if isinstance(algorithm, QgsProcessingModelAlgorithm):  # their outputs' ids are QGIS's choice
        inputs = sorted((p for p in parameters if not p.isDestination()), key=lambda p: p.name())
        written = sorted(p.description() for p in parameters if p.isDestination())
        return [*lines, *map(_row, inputs), "", f"Results: {'; '.join(written)}.", ""]
    lines += [*map(_row, parameters), ""]
    names = {parameter.name() for parameter in parameters}
    values = [o for o in algorithm.outputDefinitions() if o.name() not in names]
    if values:
        lines += [
            "Values: " + "; ".join(f"`{o.name()}` {o.description()}" for o in values) + ".",
            "",
        ]
    fields = getattr(sys.modules[type(algorithm).__module__], "FIELDS", ())
    if fields:
        lines += ["New fields: " + "; ".join(f"`{f.name}` {f.alias}" for f in fields) + ".", ""]
    return lines


def reference(provider: Any) -> str:
    from soldner.processing_algorithms.run.base import GROUPS

    lines = [_HEAD]
    for key, title in GROUPS.items():
        lines += [f"## {title}", ""]
        for algorithm in sorted(provider.algorithms(), key=lambda algorithm: algorithm.id()):
            if algorithm.groupId() == key:
                lines += _section(algorithm)
    return "\n".join(lines)


def main() -> None:
    with running_qgis() as plugin:
        PATH.write_text(reference(plugin.provider), encoding="utf-8")


if __name__ == "__main__":
    main()
