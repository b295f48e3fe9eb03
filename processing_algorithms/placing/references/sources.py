"""Where a reference comes from, in the form that a collection keeps."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsMapLayer

from ....geodesy.messages import SoldnerError, quote, tr
from ...run.crs_cache import whole, wkt_of

if TYPE_CHECKING:
    from ....scans.store.collection import LayerSource

_VALUE = r"""(?:'(?:\\.|[^'])*'|"[^"]*"|[^\s&;|]*)"""
#: A password as a parameter or a header of a source, and as a parameter of the URL inside one.
_SECRET = re.compile(
    rf"[ &]?\b(?:password|passwd|pwd|http-header(?::|%3A)(?!referer)[\w-]+)={_VALUE}"
    r"|(?:(?<=%3F)|%26)(?:password|passwd|pwd)%3D(?:(?!%26)[^\s&])*",
    re.I,
)
_LOGIN_IN_URL = re.compile(r"(://|%3A%2F%2F)(?:(?!%2F)[^/\s&])*(?:@|%40)", re.I)


class ReferenceUnavailable(SoldnerError):
    """A reference cannot be read now. The message names it; earlier alignments still hold."""


def cannot_be_read(name: str) -> str:
    return tr("The reference {name} cannot be read.").format(name=quote(name))


def unavailable(name: str, reason: str) -> ReferenceUnavailable:
    return ReferenceUnavailable(f"{cannot_be_read(name)} {reason}")


def lost(name: str) -> ReferenceUnavailable:
    message = tr("The reference {name} cannot be opened any more. Choose it again.")
    return ReferenceUnavailable(message.format(name=quote(name)))


def source_of(layer: QgsMapLayer) -> LayerSource:
    """A layer's source as it is, with any password."""
    from ....scans.store.collection import LayerSource

    crs = whole(layer.crs())
    definition = crs.authid() if crs.authid().startswith("EPSG:") else f"WKT:{wkt_of(crs)}"
    return LayerSource(layer.providerType(), layer.source(), layer.name(), definition)


def without_password(source: str) -> str:
    """The id of a login that QGIS's authentication manager keeps stays."""
    return _LOGIN_IN_URL.sub(r"\1", _SECRET.sub("", source))


def to_store(source: LayerSource, folder: Path | None) -> LayerSource:
    """The source without a password, and with a file's path given from a folder."""
    path, bar, rest = source.source.partition("|")
    if not os.path.exists(path):
        return source._replace(source=without_password(source.source))
    if folder is not None and source.provider in ("ogr", "gdal"):
        with suppress(ValueError):  # on another drive
            relative = os.path.relpath(os.path.realpath(path), os.path.realpath(folder))
            path = "./" + Path(relative).as_posix()
    return source._replace(source=path + bar + rest)


def to_open(source: LayerSource, folder: Path | None) -> LayerSource:
    """The stored source with a file's whole path."""
    path, bar, rest = source.source.partition("|")
    if folder is not None and path.startswith("./"):
        path = os.path.normpath(os.path.join(os.path.realpath(folder), path))
    return source._replace(source=path + bar + rest)
