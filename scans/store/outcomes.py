"""What became of each scan of a collection, as the workbench, the index and publishing see it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from pathlib import Path

from ...geodesy.sheets.names import Sheet
from ..alignment.identification import Candidate
from ..framing import Outline, Positions
from ..sheet_jobs import Placed
from .decisions import Decision
from .keys import digest


@dataclass(frozen=True)
class Entry:
    """A scan with its sheet, or with the reason why it has none."""

    name: str  # below the folder of scans, with forward slashes
    path: Path
    sheet: Sheet | None = None
    problem: str = ""
    points: Path | None = None
    turn: int = 0
    decision: Decision = field(default_factory=Decision)
    doubts: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    #: With a reference: good, doubtful, follows, none, pairs or rejected.
    aligned: str = ""
    basis: str = ""  # of its adjustment
    error: float | None = None  # the likely one in metres, of a sheet with a match of its own
    identified: bool = False  # its sheet and turn come from its lines
    candidates: tuple[Candidate, ...] = ()  # what its lines suggest instead
    in_table: bool = False  # its sheet comes from the table of names
    near: Sheet | None = None  # of a plan: the sheet that its name gives, as the place to look


@dataclass(frozen=True)
class PlanSummary:
    """How a plan got its place, or why it has none.

    A pair is a row of column and row in the file, and x and y in the collection's CRS.
    """

    source: str = ""  # pairs, file or search; empty if it is not placed
    pairs: tuple[tuple[float, ...], ...] = ()
    outline: tuple[Positions, ...] = ()  # in the file; without rings all of it is shown
    footprint: tuple[Positions, ...] = ()  # the same on the ground
    scale: float = 0.0  # 2500 for 1:2500
    error: float | None = None  # the likely one in metres, if it is aligned
    #: The places that a search has found, the best first, each as two pairs.
    candidates: tuple[tuple[tuple[float, ...], ...], ...] = ()
    reasons: tuple[str, ...] = ()


@dataclass(frozen=True)
class Outcome:
    """What became of one file."""

    entry: Entry
    problem: str = ""
    placed: Placed | None = None
    output: Path | None = None
    preview: Path | None = None  # also the thumbnail
    #: The frame of a scan that is not placed.
    seen: Outline | None = None
    reused: bool = False
    #: The file that was open, so that the sheet has a spare name.
    in_use: Path | None = None
    shown: bool = False  # in the mosaic
    editions: tuple[str, ...] = ()  # the placed scans of its sheet, if there are several
    seam: float | None = None
    #: What was learnt by comparing it with other scans.
    compared_doubts: tuple[str, ...] = ()
    compared_notes: tuple[str, ...] = ()
    #: The further quarter turns clockwise with which it would fit its neighbours.
    fitting_turn: int | None = None
    #: Whether it borders a gap that pairs have opened, and that `follow_pairs` would close.
    can_follow: bool = False
    #: Where the sources of its name and place disagree.
    contradictions: tuple[str, ...] = ()
    #: Digests of its content, frame and sheet, and of the language of its texts.
    subject: str = ""
    language: str = ""
    plan: PlanSummary | None = None

    @property
    def kind(self) -> str:
        """sheet or plan."""
        return "plan" if self.entry.decision.plan or (self.plan and self.placed) else "sheet"

    @property
    def drawing_order(self) -> tuple[bool, int, float]:
        """Plans lie above the sheets. Among them the user's order counts, and then the scale."""
        if not (self.plan and self.placed):
            return False, 0, 0.0
        return True, self.entry.decision.order, -float(f"{self.plan.scale:.2g}")

    @property
    def status(self) -> str:
        """good, doubtful, failed, left out, or waiting for a run."""
        if self.entry.decision.left_out:
            return "left out"
        if self.placed is None:
            return "failed" if self.problem else "waiting"
        return "doubtful" if self.doubts and not self.is_checked else "good"

    @property
    def doubts(self) -> tuple[str, ...]:
        if self.placed is None:
            return ()
        return self.contradictions + self.entry.doubts + self.placed.doubts + self.compared_doubts

    @property
    def notes(self) -> tuple[str, ...]:
        return self.entry.notes + (self.placed.notes if self.placed else ()) + self.compared_notes

    @property
    def outline(self) -> Outline | None:
        return self.placed.outline if self.placed else self.seen

    def with_decision(self, decision: Decision) -> Outcome:
        """The outcome under a newer decision that does not move the sheet."""
        return replace(self, entry=replace(self.entry, decision=decision))

    @property
    def to_settle(self) -> tuple[str, ...]:
        """What a user who checks the sheet now has seen, for `Decision.settles`."""
        return self.language, self.subject, *map(digest, self.doubts)

    @property
    def is_checked(self) -> bool:
        """Whether the user has checked the sheet, and no doubt has arisen since."""
        decision = self.entry.decision
        if not (decision.checked and decision.settles and self.doubts):
            return decision.checked
        language, subject, *seen = decision.settles
        if subject not in ("", self.subject):
            return False
        if language == self.language:
            return set(self.to_settle[2:]) <= set(seen)
        # Texts in another language, or of an earlier release, can only be counted.
        return len(self.doubts) <= len(seen) and not self.contradictions
