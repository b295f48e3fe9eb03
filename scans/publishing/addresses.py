"""Web addresses that users give: which may be published, and what kind of service they name."""

from __future__ import annotations

import re
from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode, urlsplit

from ...geodesy.messages import SoldnerError, tr

OPENSTREETMAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
LONGEST_ADDRESS = 2000
#: Scheme, host and port. It leaves no room for a user's name and password.
_ORIGIN = re.compile(r"https?://(?:\{s\}\.)?[\w.-]+(?::[0-9]{1,5})?(?=[/?#]|$)", re.IGNORECASE)
_IMAGE_REQUEST = re.compile(
    r"/info\.json$|/(?:full|square|(?:pct:)?[0-9.,]+)/[^/]+/!?[0-9.]+"
    r"/(?:default|native|color|gray|bitonal)\.\w+$"
)
_MANIFEST = re.compile(r"[/.]manifest(?:\.json)?/?$|/manifests?/", re.IGNORECASE)
_NO_IMAGE = re.compile(r"presentation|collection|view|mirador|\.(?:html?|php|json|xml|pdf)$", re.I)
#: What Leaflet adds to each request of a WMS.
_WMS_REQUEST = {"service", "request", "bbox", "width", "height", "srs", "crs"}
_WMS_OPTIONS = ("layers", "styles", "format", "version", "transparent")


class ImageService(NamedTuple):
    id: str
    version: int  # of the IIIF Image API


class Basemap(NamedTuple):
    """Today's map, as the viewer takes it."""

    url: str
    origin: str  # as a Content Security Policy names it
    wms: dict[str, str] | None  # Leaflet's options; None for XYZ tiles


def is_public(address: str) -> bool:
    """Whether it is a plain web address: no file, no script and no login."""
    return (
        bool(_ORIGIN.match(address)) and address.isprintable() and len(address) <= LONGEST_ADDRESS
    )


def public_address(address: str, label: str) -> str:
    """The address, which may be empty. `label` names it in the error, which does not quote it."""
    if address and not is_public(address):
        raise SoldnerError(
            tr(
                "{parameter} must begin with https:// or http://, hold no login, and have at most "
                "{most} characters."
            ).format(parameter=label, most=LONGEST_ADDRESS)
        )
    return address


def base_address(address: str, label: str) -> str:
    """The address of the website's folder, without a last slash."""
    if re.search(r"[?#{}]", public_address(address, label)):
        problem = tr("{parameter} must be the address of a folder, without “?” or “#”.")
        raise SoldnerError(problem.format(parameter=label))
    return address.removesuffix("/index.html").rstrip("/").replace(" ", "%20")


def basemap_at(address: str, label: str) -> Basemap:
    """From a template of XYZ tiles, or from a WMS address that names its layers."""
    found = _ORIGIN.match(public_address(address, label))
    origin = found[0].replace("{s}", "*").encode("idna").decode() if found else ""
    names = set(re.findall(r"\{([^{}]*)\}", address)) - {"s"}
    if names in ({"z", "x", "y"}, {"z", "x", "-y"}):
        return Basemap(address, origin, None)
    parts = urlsplit(address)
    query = parse_qsl(parts.query, keep_blank_values=True)
    options = {key.lower(): value for key, value in query if key.lower() in _WMS_OPTIONS}
    if names or not options.get("layers"):
        raise SoldnerError(
            tr("{parameter} must hold {template} for tiles, or {layers} for a WMS.").format(
                parameter=label, template="{z}/{x}/{y}", layers="?LAYERS=…"
            )
        )
    others = [each for each in query if each[0].lower() not in {*_WMS_OPTIONS, *_WMS_REQUEST}]
    url = parts._replace(query=urlencode(others), fragment="").geturl()
    return Basemap(url, origin, {"format": "image/png", **options})


def is_manifest(address: str) -> bool:
    return is_public(address) and bool(_MANIFEST.search(urlsplit(address).path))


def image_service(address: str) -> ImageService | None:
    """The IIIF image service that an address names, judged by its form alone."""
    if not is_public(address):
        return None
    parts = urlsplit(address)
    service = _IMAGE_REQUEST.sub("", address.partition("#")[0])
    if service == address.partition("#")[0]:
        is_iiif = re.search(r"(?:^|[/.])iiif[23]?[/.]", f"{parts.netloc}{parts.path}", re.I)
        is_other = parts.query or is_manifest(address) or _NO_IMAGE.search(parts.path)
        if not is_iiif or is_other or not parts.path.strip("/"):
            return None
    is_third = re.search(r"/(?:iiif/?|v)3(?:\.0)?/|/image/3/|/full/max/", address, re.I)
    return ImageService(service.rstrip("/"), 3 if is_third else 2)
