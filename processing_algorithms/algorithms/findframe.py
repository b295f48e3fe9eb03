"""The corners of a scanned sheet's frame."""

from __future__ import annotations

from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString

from ...geodesy.messages import mark, tr
from ..rows.outputs import TEXT, Field, Output
from ..run import parameters, scan_parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job

_FIELDS = (
    Field("corner", mark("Corner"), TEXT),
    Field("col", mark("Column (pixels)")),
    Field("row", mark("Row (pixels)")),
)


class FindFrame(SoldnerAlgorithm):
    title = mark("Find the frame of a scan")
    section = "scans"
    keywords = mark("scan,frame,neatline,corner,detect,raster,map sheet")
    manual = (
        mark("Finds the four corners of the neatline, the line that bounds the map, in a scan."),
        mark(
            "It works on any map series with a rectangular frame. It reports any doubts, and "
            "refuses a scan without a frame. Positions are pixels of the file as stored, counted "
            "from the top left corner of the image; the middle of the first pixel is 0.5, 0.5."
        ),
        mark("Example: for a frame 1000 m wide and 1250 m high, give the proportion 0.8."),
    )

    def define(self) -> list:
        aspect = tr("Width of the frame divided by its height")
        return [
            scan_parameters.ScanParameter(),
            parameters.number("ASPECT", aspect, 1.0, minValue=0.1, maxValue=10.0),
            parameters.sink("OUTPUT", tr("Corners of the frame"), parameters.TABLE),
            scan_parameters.preview(),
            QgsProcessingOutputNumber("ROTATION", tr("Rotation (°)")),
            QgsProcessingOutputNumber("RESIDUAL", tr("Edge residual (pixels)")),
            QgsProcessingOutputString("DOUBTS", tr("Doubts")),
        ]

    def compute(self, job: Job) -> None:
        from ...scans.files.reading import read_scan
        from ...scans.files.writing import check_targets
        from ...scans.frames.frame import CORNER_NAMES
        from ...scans.frames.previews import write_preview
        from ...scans.framing import check_preview, find_or_refuse, notes_on

        path = scan_parameters.chosen_scan(job)
        preview = scan_parameters.chosen_path(job, "FileOutput", "PREVIEW")
        check_preview(preview)
        check_targets([preview], [path])
        scan = read_scan(path, lambda share: job.progress(share, 2))
        frame = find_or_refuse(
            scan, job.number("ASPECT"), preview, lambda share: job.progress(1 + share, 2)
        )
        scan_parameters.tell(job, scan.notes + notes_on(frame), frame.doubts)
        corners = scan.orientation.to_stored(frame.corners).round(3)
        Output(job, "OUTPUT", _FIELDS, with_problem=False).write_new([CORNER_NAMES, *corners.T])
        job.results.update(
            ROTATION=frame.rotation, RESIDUAL=frame.residual, DOUBTS=" ".join(frame.doubts)
        )
        if preview:
            write_preview(preview, scan, frame)
            job.results["PREVIEW"] = str(preview)
