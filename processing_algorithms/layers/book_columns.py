"""Which column of a field book holds what: its field parameters, and the account in the log."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from qgis.core import QgsProcessingFeatureSource

from ...geodesy.messages import SoldnerError, mark, quote, tr
from ...geodesy.text.headings import recognise
from ..rows.columns import Column
from ..rows.field_names import field_for, find_field, missing_field
from ..run import parameters
from ..run.job import Job

_CAPTIONS = {
    "station": mark("Station"),
    "target": mark("Target"),
    "left": mark("Left target"),
    "right": mark("Right target"),
    "angle": mark("Angle"),
    "direction": mark("Direction"),
    "reverse": mark("Direction in face II"),
    "face": mark("Face"),
    "set": mark("Set"),
    "angle_sd": mark("Standard error of the angle or direction"),
    "distance": mark("Horizontal distance"),
    "slope": mark("Slope distance"),
    "zenith": mark("Zenith angle"),
    "distance_sd": mark("Standard error of the distance"),
    "group": mark("Traverse"),
    "name": mark("Name"),
    "abscissa": mark("Abscissa"),
    "ordinate": mark("Ordinate"),
}
#: For each table, the field parameter of each role that a column can have.
ANGLE_FIELDS = {role: role.upper() for role in ("station", "left", "right", "angle")}
ANGLE_FIELDS["angle_sd"] = "ANGLE_SD_FIELD"
DIRECTION_FIELDS = {
    "station": "DIRECTION_STATION",
    "target": "DIRECTION_TARGET",
    "direction": "DIRECTION",
    "reverse": "DIRECTION_REVERSE",
    "set": "DIRECTION_SET",
    "face": "DIRECTION_FACE",
    "zenith": "DIRECTION_ZENITH",
    "angle_sd": "DIRECTION_SD_FIELD",
}
_LENGTH_FIELDS = {"distance": "DISTANCE", "slope": "SLOPE_DISTANCE", "zenith": "ZENITH"}
DISTANCE_FIELDS = {"station": "DISTANCE_STATION", "target": "DISTANCE_TARGET", **_LENGTH_FIELDS}
DISTANCE_FIELDS["distance_sd"] = "DISTANCE_SD_FIELD"
LEG_FIELDS = {"station": "STATION", "left": "BACKSIGHT", "target": "TARGET", **_LENGTH_FIELDS}
LEG_FIELDS.update(direction="DIRECTION", group="GROUP")
KNOWN_FIELDS = {role: role.upper() for role in ("name", "abscissa", "ordinate")}
APPROXIMATE_FIELDS = {role: f"APPROXIMATE_{name}" for role, name in KNOWN_FIELDS.items()}


def field_parameters(
    table: str, caption: str, fields: Mapping[str, str], *defined: str
) -> Iterator[parameters.Parameter]:
    """Yield a table's field parameters, but for those that are `defined` elsewhere."""
    for role, name in fields.items():
        if name not in defined:
            own = tr("Backsight") if name == "BACKSIGHT" else tr(_CAPTIONS[role])
            parameter = parameters.field(name, f"{caption}: {own}", table, optional=True)
            parameter.setDefaultValue(None)  # a dialog would choose a field by its name alone
            yield parameter


class BookColumns:
    """The columns of one table, each chosen by a parameter or found by its heading."""

    def __init__(
        self, job: Job, source: QgsProcessingFeatureSource, *fields: Mapping[str, str]
    ) -> None:
        """A table that serves for directions and distances has the `fields` of both."""
        self._job, self.source = job, source
        self._parameters = {role: name for own in fields for role, name in own.items()}
        #: The field that the user has chosen for a role.
        self.chosen: dict[str, str] = {}
        self._roles: dict[str, str] = {}
        for role, parameter in (pair for own in fields for pair in own.items()):
            if name := self._chosen_field(parameter):
                self.chosen[role] = name

    def _chosen_field(self, parameter: str) -> str:
        if not self._job.given(parameter) or not (name := self._job.text(parameter)):
            return ""
        index = field_for(self.source, name)
        if index is not None:
            return self.source.fields().at(index).name()
        if name != self._job.algorithm.parameterDefinition(parameter).defaultValue():
            raise missing_field(self.source, name)
        return ""

    def label(self, role: str) -> str:
        """The caption of a role's parameter, in quotation marks."""
        return self._job.label(self._parameters[role])

    def unused(self) -> list[str]:
        taken = {*self._roles, *self.chosen.values()}
        return [name for name in self.source.fields().names() if name not in taken]

    def usual(self, role: str) -> str:
        """Return the unused field that has a usual heading for a role, or nothing."""
        names = self.unused()
        index = find_field(self.source.fields(), role)
        if index is not None and (exact := self.source.fields().at(index).name()) in names:
            return exact
        place = recognise(names, role)
        return "" if place is None else names[place]

    def field_of(self, role: str) -> str:
        """Return the field that is already used in a role, or nothing."""
        return next((name for name, own in self._roles.items() if own == role), "")

    def inspect(self, name: str) -> Column:
        """Return a column without counting it as used."""
        return Column.named(self._job, self.source, name)

    def use(self, role: str, name: str) -> Column:
        self._roles[name] = role
        return self.inspect(name)

    def find(self, role: str, preferred: str = "") -> str:
        """Return the field chosen for a role, else the `preferred` one, else the usual one."""
        return self.chosen.get(role) or self.field_of(role) or preferred or self.usual(role)

    def optional(self, role: str, preferred: str = "") -> Column | None:
        name = self.find(role, preferred)
        return self.use(role, name) if name else None

    def required(self, role: str, preferred: str = "") -> Column:
        column = self.optional(role, preferred)
        if column is None:
            raise self.missing(role)
        return column

    def missing(self, role: str) -> SoldnerError:
        where = tr("Its parameter is {parameter}.").format(parameter=self.label(role))
        return SoldnerError(f"{missing_field(self.source, role)} {where}")

    def report(self, table: str, of_observations: bool = True) -> None:
        """Log the use of every column. Warn of unused ones whose heading names an observation."""
        names = self.source.fields().names()
        uses = [f"{quote(n)} → {tr(_CAPTIONS[self._roles[n]])}" for n in names if n in self._roles]
        unused = [name for name in names if name not in self._roles]
        text = tr("Columns of {table}: {uses}.").format(table=table, uses="; ".join(uses))
        if unused:
            text += " " + tr("Not used: {columns}.").format(columns=", ".join(map(quote, unused)))
        self._job.info(text)
        lacking = {"direction", "distance"} - self._parameters.keys()
        if of_observations and "angle" not in self._parameters:
            for name in unused:
                if any(recognise([name], role) == 0 for role in lacking):
                    self._job.warn(
                        tr(
                            "The column {column} is not used. To use it, give this table both for "
                            "directions and for distances."
                        ).format(column=quote(name))
                    )
