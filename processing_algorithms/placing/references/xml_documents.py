"""A service's XML as a tree, without namespaces. Qt's reader opens no external entity."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from qgis.PyQt.QtCore import QByteArray, QXmlStreamReader

#: Elements within elements. Capabilities have about ten.
_DEEPEST = 100


@dataclass
class Element:
    name: str = ""
    attributes: dict[str, str] = field(default_factory=dict)
    text: str = ""
    children: list[Element] = field(default_factory=list)

    def all(self, name: str) -> list[Element]:
        return [child for child in self.children if child.name == name]

    def first(self, *path: str) -> Element:
        """The first element down a path of names, or an empty one."""
        element = self
        for name in path:
            element = next(iter(element.all(name)), Element())
        return element

    def descendants(self) -> Iterator[Element]:
        for child in self.children:
            yield child
            yield from child.descendants()


def parse_xml(data: bytes) -> Element:
    """The root, or an empty element if the document is not well-formed."""
    reader, stack = QXmlStreamReader(QByteArray(data.lstrip())), [Element()]
    reader.setNamespaceProcessing(False)  # some services leave a prefix undeclared
    while not reader.atEnd() and len(stack) < _DEEPEST:
        reader.readNext()
        if reader.isStartElement():
            attributes = {_local(each): str(each.value()) for each in reader.attributes()}
            stack[-1].children.append(Element(_local(reader), attributes))
            stack.append(stack[-1].children[-1])
        elif reader.isEndElement():
            closed = stack.pop()
            closed.text = closed.text.strip()
        elif reader.isCharacters():
            stack[-1].text += str(reader.text())
    return stack[0].children[0] if len(stack) == 1 and stack[0].children else Element()


def _local(named: QXmlStreamReader) -> str:
    return str(named.qualifiedName()).rpartition(":")[2]


def exception_text(data: bytes) -> str:
    """The complaint in a WMS's or WMTS's exception report, on one line; else an empty text."""
    root = parse_xml(data) if data.lstrip()[:1] in (b"<", b"\xef") else Element()
    if not root.name.endswith("ExceptionReport"):
        return ""
    parts: list[str] = []
    for each in root.descendants():
        parts += each.attributes.get("code") or each.attributes.get("exceptionCode", ""), each.text
    return " ".join(" ".join(parts).split())[:300] or root.name
