"""A scan's IIIF manifest (Presentation API 3.0), and its georeference annotations."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...geodesy.messages import tr
from ..files.orientation import Orientation
from .addresses import ImageService, image_service, is_manifest, is_public
from .control_points import Piece
from .iiif_images import Size, whole_sizes
from .tile_sets import MappedScan
from .web_mercator import CrsSteps

_PRESENTATION = "http://iiif.io/api/presentation/3/context.json"
_CONTEXT = ["http://iiif.io/api/extension/georef/1/context.json", _PRESENTATION]
#: A manifest's `rights` takes only these. Other statements are text.
_LICENCE = re.compile(r"https?://((?:creativecommons|rightsstatements)\.org/[\w./-]+)")
Json = dict[str, Any]


@dataclass(frozen=True)
class IiifScan:
    """A scan with its addresses. The website serves it upright; an archive, as it is stored."""

    mapped: MappedScan
    address: str  # of its folder on the website
    orientation: Orientation

    @property
    def foreign_service(self) -> ImageService | None:
        return image_service(self.mapped.scan.url)

    @property
    def service(self) -> ImageService:
        return self.foreign_service or ImageService(self.address, 3)

    @property
    def size(self) -> Size:
        stored = self.orientation
        return (stored.columns, stored.rows) if self.foreign_service else stored.upright_size

    def served(self, upright: np.ndarray) -> np.ndarray:
        """Positions in the upright scan, as positions in the service's image."""
        return self.orientation.to_stored(upright) if self.foreign_service else upright

    @property
    def links(self) -> dict[str, str]:
        """For the index."""
        url, smallest = self.mapped.scan.url, whole_sizes(self.size)[-1]
        size = f"{smallest[0]}," if self.foreign_service else "{},{}".format(*smallest)
        return {
            "iiifUrl": url if is_manifest(url) else f"{self.address}/manifest.json",
            "thumbUrl": f"{self.service.id}/full/{size}/0/default.jpg",
        }


def annotation(scan: IiifScan, number: int, piece: Piece, steps: CrsSteps) -> Json:
    width, height = scan.size
    corners = scan.served(piece.mask).clip(0, scan.size)
    # Allmaps reads only this form of SVG: one polygon, and no namespace.
    points = " ".join(f"{x:.2f},{y:.2f}" for x, y in corners.tolist())
    mask = f'<svg width="{width}" height="{height}"><polygon points="{points}" /></svg>'
    positions, degrees = scan.served(piece.positions), steps.to_degrees(piece.coordinates)
    label = _text(scan.mapped.scan.label)
    manifest = {"id": f"{scan.address}/manifest.json", "type": "Manifest", "label": label}
    canvas = {"id": f"{scan.address}/canvas", "type": "Canvas", "partOf": [manifest]}
    return {
        "@context": _CONTEXT,
        "id": f"{scan.address}/annotations.json#{number}",
        "type": "Annotation",
        "motivation": "georeferencing",
        "target": {
            "type": "SpecificResource",
            "source": {
                "id": scan.service.id,
                "type": f"ImageService{scan.service.version}",
                "width": width,
                "height": height,
                "partOf": [canvas],
            },
            "selector": {"type": "SvgSelector", "value": mask},
        },
        "body": {
            "type": "FeatureCollection",
            "transformation": {"type": "thinPlateSpline"},
            "features": [
                {
                    "type": "Feature",
                    "properties": {"resourceCoords": position},
                    "geometry": {"type": "Point", "coordinates": point},
                }
                for position, point in zip(positions.round(3).tolist(), degrees.round(8).tolist())
            ],
        },
    }


def annotation_page(address: str, annotations: Iterable[Json]) -> Json:
    return {"@context": _CONTEXT, "id": address, "type": "AnnotationPage", "items": annotations}


def manifest(scan: IiifScan, annotations: Sequence[Json], credit: str) -> Json:
    source = scan.mapped.scan
    described = {
        tr("Shelf mark"): source.shelfmark,
        tr("Title"): source.title,
        tr("Year"): source.year,
        tr("Archive"): source.archive,
        tr("Rights"): source.rights,
    }
    document: Json = {
        "@context": _CONTEXT,
        "id": f"{scan.address}/manifest.json",
        "type": "Manifest",
        "label": _text(source.label),
        "metadata": [_entry(name, value) for name, value in described.items() if value],
        "items": [_canvas(scan, annotations)],
    }
    if statement := "; ".join(dict.fromkeys(filter(None, [credit, source.archive, source.rights]))):
        document["requiredStatement"] = _entry(tr("Credit"), statement)
    if licence := _LICENCE.search(source.rights):
        document["rights"] = f"http://{licence[1]}"
    if is_public(source.url) and not (scan.foreign_service or is_manifest(source.url)):
        document["homepage"] = [{"id": source.url, "type": "Text", "label": _text(source.label)}]
    return document


def collection(address: str, title: str, scans: Iterable[IiifScan]) -> Json:
    items = [
        {
            "id": f"{s.address}/manifest.json",
            "type": "Manifest",
            "label": _text(s.mapped.scan.label),
        }
        for s in scans
    ]
    head = {"@context": _PRESENTATION, "id": address, "type": "Collection"}
    return {**head, "label": _text(title), "items": items}


def _canvas(scan: IiifScan, annotations: Sequence[Json]) -> Json:
    (address, version), (width, height) = scan.service, scan.size
    canvas = f"{scan.address}/canvas"
    service = {"id": address, "type": "ImageService3", "profile": "level0"}
    if version == 2:
        profile = "http://iiif.io/api/image/2/level0.json"
        service = {"@id": address, "@type": "ImageService2", "profile": profile}
    largest = scan.size if scan.foreign_service else whole_sizes(scan.size)[0]
    image = {
        "id": f"{address}/full/{'max' if version == 3 else 'full'}/0/default.jpg",
        "type": "Image",
        "format": "image/jpeg",
        "width": largest[0],
        "height": largest[1],
        "service": [service],
    }
    painting = {"id": f"{canvas}/image", "type": "Annotation", "motivation": "painting"}
    painted = [{**painting, "body": image, "target": canvas}]
    page = annotation_page(f"{scan.address}/annotations.json", annotations)
    return {
        "id": canvas,
        "type": "Canvas",
        "width": width,
        "height": height,
        "items": [{"id": f"{canvas}/page", "type": "AnnotationPage", "items": painted}],
        "annotations": [_embedded({**page, "items": list(map(_embedded, annotations))})],
    }


def _embedded(document: Json) -> Json:
    return {key: value for key, value in document.items() if key != "@context"}


def _text(text: str) -> Json:
    return {"none": [text]}


def _entry(name: str, value: str) -> Json:
    """Viewers take a value for HTML if it has tags, so such a text is given as escaped HTML."""
    safe = f"<span>{html.escape(value)}</span>" if "<" in value else value
    return {"label": _text(name), "value": _text(safe)}
