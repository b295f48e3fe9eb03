"""A folder of scans as one thing: its system, its settings and the user's decisions."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ...geodesy.coordinates.catalogue import BAVARIA
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ..framing import Positions
from ..sheet_jobs import Settings
from ..warping.pairs import MOST_PAIRS
from .decisions import Decision
from .keys import digest, fingerprint

#: A change to one of these makes another match than the one that was accepted.
_MATCHED = {"sheet", "turn", "corners"}
#: A change to one of these makes another sheet than the one that was checked.
_SHAPING = {*_MATCHED, "pairs", "alignment", "plan", "refined", "region"}


class LayerSource(NamedTuple):
    """What QGIS needs to open a layer again."""

    provider: str
    source: str  # without a password; a file is given from the results folder
    name: str
    crs: str


@dataclass(frozen=True)
class Collection:
    """The content of a results folder's collection.json."""

    scans: Path
    system: SoldnerSystem = BAVARIA
    crs: str = "EPSG:25832"  # a code, or WKT
    settings: Settings = field(default_factory=Settings)
    turn: int = 0
    subfolders: bool = False
    write_points: bool = False
    #: Whether the workbench has used the values above. They then stand in for a run's defaults.
    settled: bool = False
    #: The rows, file and sheet, of the last table of names.
    names: tuple[tuple[str, str], ...] = ()
    #: The layers to which the sheets are aligned, within `radius` metres.
    references: tuple[LayerSource, ...] = ()
    radius: float = 50.0
    #: Whether sheets that are not aligned to a reference move along with the corrected ones.
    follow_pairs: bool = False
    #: The scans that are aligned, and those of them to which the present references apply. The
    #: others of them keep their earlier matches. Empty stands for all.
    aligned_scans: tuple[str, ...] = ()
    matched_scans: tuple[str, ...] = ()
    #: The sheets as which a scan without a name is tried.
    area: tuple[str, ...] = ()
    #: Whether scans that are no sheets are placed as plans, and where those are sought: rings of
    #: longitude and latitude in WGS 84.
    plans: bool = False
    region: tuple[Positions, ...] = ()
    #: What is known of the plans' scale; 0 is unknown. A pixel's size is in metres on the ground.
    pixel_size: float = 0.0
    scale: float = 0.0
    dpi: float = 0.0
    #: The years whose scans have a mosaic of their own.
    years: tuple[str, ...] = ()
    decisions: tuple[Decision, ...] = ()

    def decision(self, file: str) -> Decision:
        """What is decided for a scan, by its name below the folder."""
        return self._by_file.get(file) or Decision(file)

    def decide(self, file: str, **changes: Any) -> Collection:
        """With changes to the fields of a scan's Decision. A new shape is no longer checked."""
        old = self.decision(file)
        changed = {name for name, value in changes.items() if value != getattr(old, name)}
        if changed & _SHAPING:
            changes = {"checked": False, **changes}
        if changed & _MATCHED and old.alignment == "accepted":
            changes = {"alignment": "", **changes}
        if "checked" in changes:
            changes = {"settles": (), **changes}
        if "sheet" in changes:
            changes = {"named_in": "", **changes}
        content = fingerprint(self.scans / file) or old.fingerprint
        base = old if old.fingerprint in ("", content) else old.for_new_content()
        outdated = () if changes.get("checked") else (n for n in base.outdated if n not in changes)
        new = replace(base, **changes, fingerprint=content, outdated=tuple(outdated))
        if len(new.pairs) > MOST_PAIRS:
            raise SoldnerError(tr("A sheet can have {most} pairs.").format(most=MOST_PAIRS))
        others = tuple(each for each in self.decisions if each is not old)
        return replace(self, decisions=others if new.is_empty else (*others, new))

    def decide_each(self, changes: Mapping[str, Mapping[str, Any]]) -> Collection:
        """As `decide`, for several scans. The time grows only with their number."""
        by_file = dict(self._by_file)
        for file, values in changes.items():
            alone = replace(self, decisions=(by_file.pop(file),) if file in by_file else ())
            by_file.update((each.file, each) for each in alone.decide(file, **values).decisions)
        return replace(self, decisions=tuple(by_file.values()))

    def described(self, texts: Mapping[str, Mapping[str, str]]) -> Collection:
        """With fields of some scans' descriptions. A scan that has these texts is not touched."""
        return self.decide_each(
            {
                n: new
                for n, new in texts.items()
                if not new.items() <= vars(self.decision(n)).items()
            }
        )

    def revised(self, changes: Mapping[str, Mapping[str, Any]]) -> Collection:
        """With fields of some scans' decisions set by a run, which is no decision of the user's."""
        decisions = (replace(each, **changes.get(each.file, {})) for each in self.decisions)
        return replace(self, decisions=tuple(each for each in decisions if not each.is_empty))

    @property
    def references_key(self) -> str:
        """A digest of what the sheets are matched against."""
        layers = sorted((each.provider, each.source, each.crs) for each in self.references)
        return digest(layers, float(self.radius))

    def aligning(
        self, references: tuple[LayerSource, ...], radius: float, scans: Iterable[str] = ()
    ) -> Collection:
        """With some scans, by default all, aligned to references. The others stay as they are."""
        changed, chosen = replace(self, references=references, radius=radius), set(scans)

        def with_chosen(before: tuple[str, ...], still_holds: bool) -> tuple[str, ...]:
            if not chosen or (still_holds and not before):
                return ()
            return tuple(sorted(chosen.union(before) if still_holds else chosen))

        is_same = changed.references_key == self.references_key
        return replace(
            changed,
            aligned_scans=with_chosen(self.aligned_scans, bool(self.references)),
            matched_scans=with_chosen(self.matched_scans, is_same),
        )

    def show(self, file: str, editions: Iterable[str]) -> Collection:
        """With one of a sheet's editions chosen for the mosaic."""
        changed = self
        for edition in {*editions, file}:
            changed = changed.decide(edition, shown=edition == file)
        return changed

    @cached_property
    def _by_file(self) -> dict[str, Decision]:
        return {each.file: each for each in self.decisions}  # of two with one name, the later
