"""The folder algorithm's parameters for presenting a collection: its sources and its tone."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from qgis.PyQt.QtCore import QDate, QDateTime, Qt

from ...geodesy.messages import SoldnerError, tr
from ..rows.batches import whole_layer
from ..rows.columns import plain
from ..run import parameters
from ..run.job import Job
from ..run.table_sources import table_file

if TYPE_CHECKING:
    from ...scans.store.description_tables import DescriptionRow


def inputs() -> list:
    tones = tr("As scanned"), tr("Even paper")
    return [
        parameters.explained(
            parameters.later(parameters.choice("TONE", tr("Tone of the paper"), tones)),
            tr("Even paper brings all paper to one tone, and keeps ink and washes."),
        ),
        parameters.explained(
            parameters.layer("DESCRIPTIONS", tr("Table of descriptions"), parameters.TABLE, True),
            tr(
                "The archive's table, with a column of file names or sheet names, and any of shelf "
                "mark, title, year, archive, rights and link. Later runs keep what it says."
            ),
        ),
    ]


def chosen_descriptions(job: Job) -> list[DescriptionRow]:
    from ...scans.store.description_tables import MOST_ROWS, descriptions_in, read_descriptions

    if not job.given("DESCRIPTIONS"):
        return []
    definition = job.algorithm.parameterDefinition("DESCRIPTIONS")
    file = table_file(definition, job.parameters["DESCRIPTIONS"], job.context)
    try:
        if file and not file.is_altered:
            table = read_descriptions(Path(file.path), file.options)
        else:
            source = job.source("DESCRIPTIONS")
            features = whole_layer(job, source, MOST_ROWS).features
            cells = [[*map(_text, feature.attributes())] for feature in features]
            table = descriptions_in([source.fields().names(), *cells])
    except SoldnerError as error:
        raise SoldnerError(f"{job.label('DESCRIPTIONS')}: {error}") from None
    for note in table.notes:
        job.info(note)
    for warning in table.warnings:
        job.warn(warning)
    if not table.rows:
        job.warn(tr("Scans described by the table: {count}.").format(count=0))
    return table.rows


def _text(value: object) -> str:
    if isinstance(value, (QDate, QDateTime)):
        return str(value.toString(Qt.DateFormat.ISODate)).removesuffix("T00:00:00")
    value = plain(value)
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value)
