"""The website as visitors use it. The steps are in tests/node/browser.mjs."""

from dataclasses import replace

import numpy as np

from publishing_support import (
    FILES,
    STEPS,
    make_plan,
    only_with_node,
    run_node,
    served,
    write_site,
)
from soldner.scans.publishing.addresses import basemap_at
from soldner.scans.publishing.selection import published_scans
from tools.drawn_sheets import save

AWKWARD = '</script><img src="x"> & "Flur" $& {0}'


@only_with_node
def test_visitors_on_a_desktop_and_on_a_phone(placed_sheets, tmp_path):
    save(np.full((256, 256, 3), 200, np.uint8), tmp_path / "today.png")
    plan = replace(make_plan(tmp_path / "plan.png"), label="Mühlau")
    with served(tmp_path) as (server, _):
        later = {"year": "1860", "status": "doubtful", "url": f"{server}/record?a=1&b=2"}
        described = {
            FILES[3]: {"title": AWKWARD, "shelfmark": "Plansammlung 17", "url": "javascript:0"},
            FILES[4]: {**later, "archive": "Staatsarchiv", "rights": "CC BY 4.0"},
        }
        sheets = [
            replace(scan, pixel_size=6, **{"year": "1836", **described.get(scan.file, {})})
            for scan in published_scans(placed_sheets[0] / "results").scans
        ]
        today = basemap_at(f"{server}/today.png?SERVICE=WMS&LAYERS=a,b", "")
        credits = {"credit": "<b>Archive</b>", "basemap_credit": "<b>Today</b>"}
        write_site([*sheets, plan], tmp_path / "site", AWKWARD, basemap=today, **credits)
        given = {
            "disk": (tmp_path / "site/index.html").as_uri(),
            "server": server,
            "shots": str(tmp_path),
            "awkward": AWKWARD,
            "plan": STEPS.to_degrees(plan.placement().coordinates(np.array([(300, 150.0)])))[
                0
            ].tolist(),
        }
        seen = run_node("browser.mjs", given)
    assert seen["faults"] == []
    assert all(each.startswith(("file:", "data:", f"{server}/")) for each in seen["requests"])
