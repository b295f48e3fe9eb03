"""Debian's MapServer on loopback, as a WMS, a WMTS and an XYZ service of one file of parcels.

MapServer draws every picture. The server in front of it notes the requests, and can fail.
"""

from __future__ import annotations

import shutil
import subprocess
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from osgeo import ogr

#: Named as Bavaria's Parzellarkarte names its layer of black outlines on a transparent ground.
OUTLINES, TINTED = "by_alkis_parzellarkarte_umr_schwarz", "tinted"
_FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
_MAP = """MAP NAME "parcels" EXTENT {extent} MAXSIZE {most} FONTSET "fonts.txt" IMAGETYPE "png"
  PROJECTION "init={crs}" END
  WEB METADATA "wms_title" "Parcels" "wms_enable_request" "*" "wms_onlineresource" "{url}/wms?"
    "wms_srs" "{crs} EPSG:25832 EPSG:31468 EPSG:3857 EPSG:4326" END END
  LAYER NAME "{outlines}" TYPE LINE {data} MAXSCALEDENOM 5000 CLASSGROUP "Schwarz"
    CLASS GROUP "Schwarz" STYLE COLOR 0 0 0 WIDTH 1 END END END
  LAYER NAME "close" TYPE LINE {data} MAXSCALEDENOM 2500 CLASS STYLE COLOR 0 0 0 END END END
  LAYER NAME "{tinted}" TYPE {kind} {data} MAXSCALEDENOM 5000 {tints} END
END"""
_TINT = """CLASS EXPRESSION ([number] % 4 = {index}) {styles}
  LABEL TEXT "[number]" FONT "sans" SIZE 7 COLOR 0 0 0 PARTIALS FALSE
    MINFEATURESIZE 45 POSITION UC OFFSET 0 6 END END"""
_COLOURS = "255 250 230", "220 240 200", "250 215 215", "200 220 180"
#: The one matrix of the WMTS: its corner in the parcels' CRS is not on a round number.
_WMTS_PIXEL, _WMTS_SIDE, _WMTS_LEFT, _WMTS_TOP = 0.84, 500, -46133.17, 7301219.54
_WMTS = """<Capabilities xmlns="http://www.opengis.net/wmts/1.0" version="1.0.0"
 xmlns:ows="http://www.opengis.net/ows/1.1"><Contents>
<Layer><ows:Title>Parcels</ows:Title><ows:Identifier>parcels</ows:Identifier>
<ows:WGS84BoundingBox><ows:LowerCorner>0 40</ows:LowerCorner>
<ows:UpperCorner>15 55</ows:UpperCorner></ows:WGS84BoundingBox>
<Style isDefault="true"><ows:Identifier>default</ows:Identifier></Style><Format>image/png</Format>
<TileMatrixSetLink><TileMatrixSet>local</TileMatrixSet></TileMatrixSetLink>
<ResourceURL format="image/png" resourceType="tile"
 template="{url}/wmts/{{TileMatrix}}/{{TileRow}}/{{TileCol}}"/></Layer>
<TileMatrixSet><ows:Identifier>local</ows:Identifier><ows:SupportedCRS>{crs}</ows:SupportedCRS>
{matrices}</TileMatrixSet></Contents></Capabilities>"""
_MATRIX = """<TileMatrix><ows:Identifier>{factor}</ows:Identifier>
<ScaleDenominator>{scale}</ScaleDenominator><TopLeftCorner>{left} {top}</TopLeftCorner>
<TileWidth>{side}</TileWidth><TileHeight>{side}</TileHeight>
<MatrixWidth>9000</MatrixWidth><MatrixHeight>9000</MatrixHeight></TileMatrix>"""


class Answer(NamedTuple):
    body: bytes
    kind: str = "text/plain"
    status: int = 200
    headers: tuple[tuple[str, str], ...] = ()


class MapServer:
    def __init__(self, folder: Path, url: str, crs: str) -> None:
        self.folder, self.url, self.crs = folder, url, crs
        #: The path and query of each request, and when it came.
        self.requests: list[str] = []
        self.times: list[float] = []
        self.most_at_once = 0
        #: Given a request's path and headers, it may return an Answer in place of MapServer's.
        self.interfere: Callable[[str, Any], Answer | None] = lambda path, headers: None
        self._running, self._lock = 0, threading.Lock()
        self._drawn: dict[str, Answer] = {}

    def wms(self, layer: str = OUTLINES, crs: str = "", kind: str = "image/png") -> str:
        """The source of a QGIS layer."""
        return f"crs={crs or self.crs}&format={kind}&layers={layer}&styles&url={self.url}/wms"

    def wmts(self) -> str:
        return (
            f"crs={self.crs}&format=image/png&layers=parcels&styles=default&tileMatrixSet=local"
            f"&url={self.url}/WMTSCapabilities.xml"
        )

    def xyz(self) -> str:
        return f"type=xyz&url={self.url}/xyz/{quote('{z}/{x}/{y}')}&zmax=18&zmin=0"

    def answer(self, path: str, headers: Any) -> Answer:
        with self._lock:
            self.requests.append(path)
            self.times.append(time.monotonic())
            self._running += 1
            self.most_at_once = max(self.most_at_once, self._running)
        try:
            return self.interfere(path, headers) or self.usual_answer(path)
        finally:
            with self._lock:
                self._running -= 1

    def usual_answer(self, path: str) -> Answer:
        route, _, query = path.partition("?")
        kind, *numbers = route.strip("/").split("/")
        if kind == "WMTSCapabilities.xml":
            corner = {"left": _WMTS_LEFT, "top": _WMTS_TOP, "side": _WMTS_SIDE}
            matrices = (
                _MATRIX.format(factor=factor, scale=factor * _WMTS_PIXEL / 0.00028, **corner)
                for factor in (4, 2, 1)
            )
            text = _WMTS.format(url=self.url, crs=self.crs, matrices="".join(matrices))
            return Answer(text.encode(), "text/xml")
        if kind == "xyz":
            query = "mode=tile&tilemode=gmap&layers={3}&tile={1}+{2}+{0}".format(*numbers, OUTLINES)
        elif kind == "wmts":
            factor, row, column = map(int, numbers)
            side = factor * _WMTS_PIXEL * _WMTS_SIDE
            left, top = _WMTS_LEFT + column * side, _WMTS_TOP - row * side
            query = (
                f"SERVICE=WMS&VERSION=1.1.1&REQUEST=GetMap&LAYERS={OUTLINES}&STYLES=&SRS={self.crs}"
                f"&FORMAT=image/png&TRANSPARENT=TRUE&WIDTH={_WMTS_SIDE}&HEIGHT={_WMTS_SIDE}"
                f"&BBOX={left},{top - side},{left + side},{top}"
            )
        if query not in self._drawn:
            self._drawn[query] = self._mapserv(query)
        return self._drawn[query]

    def _mapserv(self, query: str) -> Answer:
        """It gets an environment of its own, because that of conda's QGIS names another PROJ."""
        environment = {
            "REQUEST_METHOD": "GET",
            "QUERY_STRING": query,
            "MAPSERVER_CONFIG_FILE": str(self.folder / "mapserver.conf"),
            "MS_MAPFILE": str(self.folder / "parcels.map"),
        }
        program = shutil.which("mapserv") or "/usr/bin/mapserv"
        output = subprocess.run([program], env=environment, capture_output=True, check=False).stdout
        head, _, body = output.partition(b"\r\n\r\n")
        headers = dict(line.lower().split(": ", 1) for line in head.decode().splitlines())
        return Answer(body, headers["content-type"], int(headers.get("status", "200")[:3]))


@contextmanager
def map_server(folder: Path, parcels: Path, crs: str, most: int = 6000) -> Iterator[MapServer]:
    """Serve a GeoPackage of lines or polygons in a CRS, in pictures of at most so many pixels."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            answer = served.answer(self.path, self.headers)
            with suppress(ConnectionError):  # the client may have given up
                self.send_response(answer.status)
                length = "Content-Length", str(len(answer.body))
                for header in ("Content-Type", answer.kind), length, *answer.headers:
                    self.send_header(*header)
                self.end_headers()
                self.wfile.write(answer.body)

        def log_message(self, *arguments: Any) -> None:
            """The requests are noted in the MapServer instead."""

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        served = MapServer(folder, f"http://127.0.0.1:{server.server_port}", crs)
        _write_map(served, parcels, most)
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield served
        finally:
            server.shutdown()


def _write_map(served: MapServer, parcels: Path, most: int) -> None:
    source = ogr.Open(str(parcels))
    layer = source.GetLayer()
    west, east, south, north = layer.GetExtent()
    is_line = ogr.GT_Flatten(layer.GetGeomType()) in (ogr.wkbLineString, ogr.wkbMultiLineString)
    query = f"SELECT *, fid + 0 AS number FROM {layer.GetName()}"
    data = f'CONNECTIONTYPE OGR CONNECTION "{parcels}" DATA "{query}" STATUS ON'
    data += f' PROJECTION "init={served.crs.lower()}" END'
    if is_line:  # lines enclose nothing, so the tint is a band along them
        styles = "STYLE COLOR {0} WIDTH 30 END STYLE COLOR 90 90 90 END"
    else:
        styles = "STYLE COLOR {0} OUTLINECOLOR 90 90 90 END"
    tints = (_TINT.format(index=i, styles=styles.format(each)) for i, each in enumerate(_COLOURS))
    text = _MAP.format(
        extent=f"{west} {south} {east} {north}",
        most=most,
        crs=served.crs.lower(),
        url=served.url,
        outlines=OUTLINES,
        tinted=TINTED,
        kind="LINE" if is_line else "POLYGON",
        data=data,
        tints="\n".join(tints),
    )
    served.folder.mkdir(parents=True, exist_ok=True)
    (served.folder / "parcels.map").write_text(text, encoding="utf-8")
    (served.folder / "fonts.txt").write_text(f"sans {_FONT}\n", encoding="utf-8")
    settings = f'CONFIG ENV MS_MAPFILE "{served.folder / "parcels.map"}" END END\n'
    (served.folder / "mapserver.conf").write_text(settings, encoding="utf-8")
