"""The index of the published scans, as OpenIndexMaps 1.0 defines it: GeoJSON in WGS 84."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...geodesy.messages import tr
from .addresses import is_public
from .tile_sets import MappedScan

DECIMALS = 7  # of a degree: about 1 cm


def index_feature(mapped: MappedScan, base_url: str, links: dict[str, str]) -> dict[str, Any]:
    """`links` has the scan's further properties, such as iiifUrl. Empty ones are omitted."""
    scan = mapped.scan
    polygons = [[ring.round(DECIMALS).tolist() for ring in each] for each in mapped.polygons]
    points = np.vstack([each[0] for each in polygons])
    (west, south), (east, north) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    on_site = base_url and f"{base_url}/index.html#scan={mapped.id}"
    properties = {
        "label": scan.label,
        "title": scan.title,
        "date": scan.year,
        "west": west,
        "east": east,
        "north": north,
        "south": south,
        "inst": scan.archive,
        "instCallNo": scan.shelfmark,
        "sheetId": scan.label if scan.kind == "sheet" else "",
        "recId": mapped.id,
        "available": True,
        "websiteUrl": scan.url if is_public(scan.url) else on_site,
        **links,
        "note": "" if scan.status == "good" else tr("The position has not been confirmed."),
        "rights": scan.rights,
    }
    is_single = len(polygons) == 1
    return {
        "type": "Feature",
        "properties": {name: value for name, value in properties.items() if value != ""},
        "geometry": {
            "type": "Polygon" if is_single else "MultiPolygon",
            "coordinates": polygons[0] if is_single else polygons,
        },
    }
