"""The manual against the product, and its two languages against each other."""

import re
from xml.etree import ElementTree

import pytest

from tools.checkout import ROOT
from tools.reference import PATH, reference

DOCS = ROOT / "docs"
PAGES = sorted({page.name for language in ("en", "de") for page in (DOCS / language).iterdir()})
#: The labels that are QGIS's own, with the German of its qgis_de.qm.
QGIS_LABELS = {
    "Plugins": "Erweiterungen",
    "Manage and Install Plugins": "Erweiterungen verwalten und installieren",
    "Install from ZIP": "Aus ZIP installieren",
    "Advanced Parameters": "Fortgeschrittene Parameter",
    "Run": "Starten",
    "Soldner": "Soldner",
}
GERMAN_PICTURES = {
    "sheets": "blaetter",
    "workbench": "werkbank",
    "workbench-open": "werkbank-oeffnen",
    "workbench-corners": "werkbank-ecken",
    "workbench-pairs": "werkbank-paare",
    "workbench-align": "werkbank-ausrichten",
    "workbench-check": "werkbank-pruefen",
    "workbench-describe": "werkbank-beschreiben",
    "workbench-publish": "werkbank-veroeffentlichen",
}


def text_of(page):
    return page.read_text(encoding="utf-8")


def anchors(page):
    titles = re.findall(r"^#+ (.*)", text_of(page), re.M)
    return [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]


def links(page):
    """The file and the anchor of each link and picture, but for those on the web."""
    found = re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", text_of(page))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in found]


def in_both_languages(read, name):
    return (read(DOCS / language / name) for language in ("en", "de"))


def test_the_reference_is_current(plugin):
    assert PATH.read_text(encoding="utf-8") == reference(plugin.provider), "run scripts/generate"


def test_the_manuals_links_lead_somewhere():
    for page in ROOT / "README.md", *DOCS.rglob("*.md"):
        for path, anchor in links(page):
            assert path.exists(), (page, path)
            assert not anchor or anchor in anchors(path), (page, path, anchor)


@pytest.mark.parametrize("folder", [DOCS, DOCS / "en", DOCS / "de"], ids=lambda path: path.name)
def test_the_contents_and_the_readme_list_every_page(folder):
    pages = set(folder.glob("*.md")) - {folder / "README.md"}
    for contents in folder / "README.md", ROOT / "README.md":
        assert pages - {path for path, _ in links(contents)} == set(), contents


@pytest.mark.parametrize("name", PAGES)
def test_both_languages_have_the_same_headings_steps_rows_and_examples(name):
    def structure(page):
        return re.findall(r"^(?:#+ |\d+\. |\||!\[|```[^`]*```)", text_of(page), re.M)

    english, german = in_both_languages(structure, name)
    assert german == english


@pytest.mark.parametrize("name", PAGES)
def test_both_languages_have_the_same_links_and_pictures(name):
    def targets(page):
        """A heading is given by its number, since its anchor is translated."""
        for path, anchor in links(page):
            if path.suffix == ".png":
                yield GERMAN_PICTURES[path.stem] if page.parent.name == "en" else path.stem
            else:
                folder = "own" if path.parent == page.parent else path.parent == DOCS
                yield folder, path.name, anchor and anchors(path).index(anchor)

    english, german = in_both_languages(targets, name)
    assert list(german) == list(english)


@pytest.mark.parametrize("name", PAGES)
def test_the_labels_in_italics_are_those_of_the_interface(name):
    def labels(page):
        italics = re.findall(r"(?<!\*)\*([^*]+)\*(?!\*)", text_of(page).replace("**", ""))
        return {" ".join(part.split()).rstrip("…") for each in italics for part in each.split("›")}

    translated = dict(QGIS_LABELS)
    for message in ElementTree.parse(ROOT / "i18n" / "soldner_de.ts").iter("message"):
        source, translation = (message.findtext(tag) for tag in ("source", "translation"))
        translated[source.rstrip("…")] = translation.rstrip("…")
    english, german = in_both_languages(labels, name)
    assert english - translated.keys() == set()
    assert german == {translated[label] for label in english}


def test_every_page_of_the_workbench_has_its_help(plugin):
    from soldner.plugin.manual import PAGE_FOR_TOPIC
    from soldner.plugin.workbench.steps import STEPS

    assert {page.name for step in STEPS for page in step.pages} <= PAGE_FOR_TOPIC.keys()
    assert set(PAGE_FOR_TOPIC.values()) <= set(PAGES)


@pytest.mark.parametrize(
    ("language", "contents", "problem"),
    [
        ("de", "Soldner-Handbuch", "Wenn ein Scan rot oder orange ist"),
        ("en", "Soldner manual", "When a scan is red or orange"),
        ("fr", "Soldner manual", "When a scan is red or orange"),
    ],
)
def test_help_opens_in_the_interfaces_language(plugin, monkeypatch, language, contents, problem):
    from qgis.PyQt.QtWidgets import QToolBar

    from soldner.plugin import manual

    monkeypatch.setattr(manual, "language", lambda: language)
    window = manual.Manual(None)
    window.open_topic("problem")
    assert window.browser.toPlainText().startswith(problem)
    next(
        each for each in window.findChild(QToolBar).actions() if each.text() == "Contents"
    ).trigger()
    assert window.browser.toPlainText().startswith(contents)
    window.close()


def test_a_link_reaches_a_heading_with_an_umlaut(plugin, monkeypatch):
    from qgis.PyQt.QtCore import QUrl

    from soldner.plugin import manual

    monkeypatch.setattr(manual, "language", lambda: "de")
    window = manual.Manual(None)
    window.open_topic("problem")
    window.browser.anchorClicked.emit(QUrl("aligning.md#blätter-ohne-namen-bestimmen"))
    assert window.browser.textCursor().block().text() == "Blätter ohne Namen bestimmen"
    window.close()
