"""The free web maps of Bavaria's survey office. The user can change their addresses."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from qgis.core import QgsDataSourceUri, QgsSettings
from qgis.PyQt.QtCore import QUrl

from ....geodesy.messages import SoldnerError, mark, quote, tr
from .sources import without_password

if TYPE_CHECKING:
    from ....scans.store.collection import LayerSource

CREDIT = "Bayerische Vermessungsverwaltung – www.geodaten.bayern.de"
#: Characters of an address, a layer's name or a style's.
LONGEST_TEXT = 2000
_CRS = "EPSG:25832"


class Address(NamedTuple):
    url: str
    layer: str
    style: str = ""


class WebMap(NamedTuple):
    key: str  # of its settings
    title: str
    default: Address

    @property
    def address(self) -> Address:
        stored = zip(self._settings, self.default)
        return Address(*(str(QgsSettings().value(key, usual) or "") for key, usual in stored))

    def check(self, address: Address) -> None:
        url = QUrl(address.url)
        if not (url.scheme() in ("http", "https") and url.host() and address.layer):
            message = tr("{name} needs an address that begins with https://, and a layer.")
            raise SoldnerError(message.format(name=quote(tr(self.title))))
        if without_password(address.url) != address.url or "password=" in address.url.lower():
            raise SoldnerError(tr("An address must not contain a password."))

    def change(self, address: Address) -> None:
        """A default is not stored, so that a later version can correct it."""
        self.check(address)
        for key, value, usual in zip(self._settings, address, self.default):
            QgsSettings().remove(key) if value == usual else QgsSettings().setValue(key, value)

    @property
    def source(self) -> LayerSource:
        """For a layer or a reference. The service is not asked."""
        from ....scans.store.collection import LayerSource

        uri, (url, layer, style) = QgsDataSourceUri(), self.address
        values = {"crs": _CRS, "format": "image/png", "layers": layer, "styles": style, "url": url}
        for name, value in values.items():
            uri.setParam(name, value)
        return LayerSource("wms", uri.encodedUri().data().decode(), tr(self.title), _CRS)

    @property
    def _settings(self) -> list[str]:
        return [f"soldner/maps/{self.key}/{name}" for name in Address._fields]


PARCELS = WebMap(
    "parcels",
    mark("Today's parcels (Parzellarkarte)"),
    Address(
        "https://geoservices.bayern.de/od/wms/alkis/v1/parzellarkarte",
        "by_alkis_parzellarkarte_umr_schwarz",
        "Schwarz",
    ),
)
FIRST_SURVEY = WebMap(
    "first_survey",
    mark("First survey (Uraufnahme)"),
    Address("https://geoservices.bayern.de/od/wms/hist/v1/histkarten", "by_uraufnahme"),
)
