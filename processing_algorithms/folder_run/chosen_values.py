"""The collection that a folder run works on: its file, under the run's parameters."""

from __future__ import annotations

from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...geodesy.coordinates.catalogue import BAVARIA, BAVARIA_ORIGIN_ONLY, display_name
from ...geodesy.coordinates.system_files import format_system
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import figure, tr
from ...geodesy.sheets.names import sheets_of_number
from ..rows.batches import whole_layer
from ..rows.column_values import plain
from ..rows.columns import Column
from ..run import scan_parameters, system_parameters
from ..run.crs_cache import wkt_of
from ..run.job import Job
from . import plan_values

if TYPE_CHECKING:
    from ...scans.store.collection import Collection

_MOST_NAMES = 200_000
_FORMER_SYSTEM = Path("records", "former_system.json")
#: The values of a Collection that a run's parameters give, but for its settings.
_GIVEN = ("system", "crs", "turn", "subfolders", "write_points", "names")
_GIVEN_FOR_PLANS = ("plans", "pixel_size", "scale", "dpi")


def chosen_collection(job: Job, folder: Path, scans: Path, stored: Collection | None) -> Collection:
    """Where the workbench has settled the values, they hold for parameters at their defaults."""
    from ...scans.store.collection import Collection
    from ...scans.store.earlier_releases import earlier_sheets

    keeps = stored is not None and stored.settled and not job.flag("OWN_SETTINGS")
    crs = job.value("Crs", "TARGET_CRS")
    is_code = crs.authid().startswith("EPSG:")
    usual = Collection(scans)
    chosen = Collection(
        scans,
        crs=crs.authid() if is_code else f"WKT:{wkt_of(crs)}",
        settings=replace(scan_parameters.chosen_settings(job), even_paper=job.choice("TONE") == 1),
        turn=job.choice("TURN"),
        subfolders=job.flag("SUBFOLDERS"),
        write_points=job.flag("WRITE_POINTS"),
        names=_names_table(job),
        follow_pairs=stored is not None and stored.follow_pairs,
        **plan_values.chosen_values(job),
    )
    if not keeps or job.choice("SYSTEM") or job.given("SYSTEM_FILE"):
        chosen = replace(chosen, system=system_parameters.chosen_system(job))
    if stored is None or not keeps:
        if job.flag("OWN_SETTINGS"):
            return chosen
        # Leaving these two at their defaults must not move or drop the sheets of an earlier run.
        is_unturned = (
            stored.system == BAVARIA_ORIGIN_ONLY if stored else any(earlier_sheets(folder))
        )
        if is_unturned and chosen.system is BAVARIA and not job.given("SYSTEM_FILE"):
            chosen = replace(chosen, system=BAVARIA_ORIGIN_ONLY)
        return replace(chosen, names=stored.names) if stored and not job.given("TABLE") else chosen
    job.info(tr("Parameters at their defaults take the values chosen in the workbench."))
    settings = _departures(asdict(chosen.settings), asdict(usual.settings))
    values = _departures(
        *(
            {name: getattr(each, name) for name in (*_GIVEN, *_GIVEN_FOR_PLANS)}
            for each in (chosen, usual)
        )
    )
    if job.given("SYSTEM_FILE"):
        values["system"] = chosen.system
    if "system" not in values:
        job.info(_described(stored.system))
    return replace(stored, scans=scans, settings=replace(stored.settings, **settings), **values)


def keep_former_system(job: Job, folder: Path, last: SoldnerSystem, this: SoldnerSystem) -> None:
    """Warn of a change of system, and leave the user a way back."""
    from ...scans.files.writing import write_text
    from ...scans.store.collection_files import system_key

    if system_key(last) != system_key(this):
        write_text(folder / _FORMER_SYSTEM, format_system(last))
        job.warn(
            tr(
                "This run places the sheets with another system than the folder's last run. "
                "Last run: {last} This run: {this} To go back, run again with the system file "
                "{path}."
            ).format(last=_described(last), this=_described(this), path=folder / _FORMER_SYSTEM)
        )


def _departures(values: dict[str, Any], usual: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value != usual[name]}


def _names_table(job: Job) -> tuple[tuple[str, str], ...]:
    if not job.given("TABLE"):
        return ()
    source = job.source("TABLE")
    rows = whole_layer(job, source, _MOST_NAMES)
    columns = [Column(job, source, name).values(rows) for name in ("FILE_FIELD", "SHEET_FIELD")]
    return tuple(
        (str(plain(file) or ""), _sheet_text(plain(sheet))) for file, sheet in zip(*columns)
    )


def _sheet_text(cell: object) -> str:
    """A number stands for every sheet of Baden that it can mean: 239.3 may have been 239.30."""
    meant = sheets_of_number(cell) if isinstance(cell, float) else []
    return "; ".join(sheet.name for sheet in meant) or str(cell or "")


def _described(system: SoldnerSystem) -> str:
    """With enough to tell two systems of one name apart."""
    latitude, longitude = figure(system.latitude, ".7f"), figure(system.longitude, ".7f")
    name = f"{display_name(system)} ({latitude}°, {longitude}°)"
    if system.calibration:
        return f"{name}. {system_parameters.calibration_text(system.calibration)}"
    return tr("{system}, not calibrated.").format(system=name)
