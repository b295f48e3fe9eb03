"""The manual against the product."""

import re

from tools.checkout import ROOT
from tools.reference import PATH, reference


def test_the_reference_is_current(plugin):
    assert PATH.read_text(encoding="utf-8") == reference(plugin.provider), "run scripts/generate"


def test_the_manuals_links_lead_somewhere():
    for page in ROOT / "README.md", *ROOT.glob("docs/*.md"):
        for target, anchor in re.findall(
            r"\]\(([^)#:]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
        ):
            path = page.parent / target if target else page
            assert path.exists(), (page, target)
            if anchor:
                titles = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
                assert anchor in [
                    re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles
                ]
