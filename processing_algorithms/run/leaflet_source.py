"""Getting Leaflet for a website: from the plugin, or by one download that the user has allowed."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication, QgsBlockingNetworkRequest
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from ...geodesy.messages import SoldnerError, tr
from . import parameters
from .job import Job


def leaflet_parameters() -> list:
    allowed = parameters.flag("DOWNLOAD_LEAFLET", tr("Download Leaflet if the plugin lacks it"))
    why = tr(
        "The website draws its map with the library Leaflet. The plugin's ZIP holds it. Any other "
        "copy of the plugin needs to download it once (160 kB), and checks what it gets."
    )
    mirror = parameters.text("LEAFLET_URL", tr("Address of a mirror of Leaflet's package"))
    return [parameters.explained(allowed, why), parameters.advanced(mirror)]


def stored_leaflet() -> dict[str, bytes] | None:
    """Leaflet's files, unless they have to be downloaded."""
    from ...scans.publishing import leaflet

    return leaflet.read_leaflet(leaflet.BUNDLED) or leaflet.read_leaflet(_download_folder())


def leaflet_files(job: Job) -> dict[str, bytes]:
    from ...scans.files.gdal_calls import guarded
    from ...scans.files.writing import unwritable
    from ...scans.publishing import leaflet

    if files := stored_leaflet():
        return files
    address = job.text("LEAFLET_URL").rstrip("/") or leaflet.ADDRESS
    if not job.flag("DOWNLOAD_LEAFLET"):
        raise SoldnerError(
            tr(
                "The website needs the library Leaflet, which this copy of the plugin lacks. "
                "Switch on {parameter} to download it once from {address}, or install the "
                "plugin's ZIP."
            ).format(parameter=job.label("DOWNLOAD_LEAFLET"), address=address)
        )
    files = {}
    for name in leaflet.FILES:
        files[name] = _downloaded(job, f"{address}/{name}")
        if not leaflet.is_genuine(name, files[name]):
            problem = tr("{address} is not the file of Leaflet {version}, and is not used.")
            raise SoldnerError(problem.format(address=f"{address}/{name}", version=leaflet.VERSION))
    with guarded(unwritable(_download_folder())):
        leaflet.write_leaflet(_download_folder(), files)
    job.info(tr("Leaflet is downloaded, and kept in {path}.").format(path=_download_folder()))
    return files


def _download_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath(), "soldner", "leaflet")


def _downloaded(job: Job, address: str) -> bytes:
    """Through QGIS's network manager, so that its proxy and its timeout apply."""
    request = QgsBlockingNetworkRequest()
    fault = request.get(QNetworkRequest(QUrl(address)), True, job.feedback)
    job.progress(0, 0)
    if fault != QgsBlockingNetworkRequest.ErrorCode.NoError:
        raise SoldnerError(
            tr(
                "{address} cannot be downloaded: {cause} Check the network and QGIS's proxy, or "
                "install the plugin's ZIP."
            ).format(address=address, cause=request.errorMessage().rstrip(".") + ".")
        )
    return bytes(request.reply().content())
