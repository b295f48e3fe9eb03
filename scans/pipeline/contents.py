"""The first stage: knowing each scan by its content, under whichever name it has now."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Container, Mapping
from dataclasses import replace
from pathlib import Path

from ..pausing import with_pauses
from ..store.keys import content_of, digest, fingerprint, stamp_of
from ..store.outcomes import Outcome
from ..store.records import Record, read_record, read_records
from .searching import Found
from .stages import Pixels, Run, Work


def records_for(folder: Path, found: Found) -> tuple[dict[str, Record], dict[str, str]]:
    """A record for each scan, and the new name of each that was renamed, by its former name.

    Samples of a file suggest its record. `checked_content` then reads the whole file.
    """
    records, strays, unknown = {}, [], {}
    for name, path in with_pauses(found.scans.items()):
        record = read_record(folder, name)
        is_untouched = record and record.stamp == _stamp(path, found.sidecars.get(name, ()))
        samples = "" if is_untouched else fingerprint(path)
        if record and (not samples or record.fingerprint in ("", samples)):
            records[name] = record
        else:
            strays += [record] if record else []
            unknown[name] = samples
    strays += read_records(folder, but=found.scans) if unknown else []
    by_samples, renamed = {each.fingerprint: each for each in strays if each.fingerprint}, {}
    for name, samples in unknown.items():
        record = by_samples.pop(samples, Record(name))
        records[name] = replace(record, file=name, stamp="")
        if record.file != name:
            renamed[record.file] = name
    return records, renamed


def out_of_reach(
    gone: Mapping[str, Outcome], found: Found, known: Container[str]
) -> dict[str, Path]:
    """Those of the last run's missing scans whose drive or folder is missing too.

    A folder that has lost all of several scans may be an empty mount point, or another drive
    under the same letter. `known` has the names of the found scans that were there before.
    """
    paths = {name: each.entry.path for name, each in gone.items() if each.placed or each.preview}
    missing = {name: path for name, path in paths.items() if not os.path.isfile(path)}
    if not (missing and found.scans):
        return missing
    in_use = {path.parent for name, path in found.scans.items() if name in known}
    converted = {path.with_suffix("") for path in found.scans.values()}
    lost = Counter(path.parent for path in missing.values())

    def is_unplugged(path: Path) -> bool:
        is_emptied = lost[path.parent] > 1 or not _can_list(path.parent)
        is_alone = path.parent not in in_use and path.with_suffix("") not in converted
        return os.path.islink(path) or (is_alone and is_emptied)

    return {name: path for name, path in missing.items() if is_unplugged(path)}


def checked_content(run: Run, work: Work, pixels: Pixels) -> Work:
    """With the digest of the scan's bytes. If those have changed, the record begins anew."""
    record, path = work.record, work.entry.path
    stamp = _stamp(path, work.sidecars)
    if stamp == record.stamp:
        return work
    try:
        content = content_of(path, pixels.pool.check)
    except OSError:
        return replace(work, is_out_of_reach=True)
    if record.content not in ("", content):
        work = replace(work, record=Record(record.file))
    sidecars = digest([(each.name, _content_or_nothing(each)) for each in work.sidecars])
    samples = fingerprint(path)
    return work.with_record(content=content, fingerprint=samples, stamp=stamp, sidecars=sidecars)


def _stamp(scan: Path, sidecars: tuple[Path, ...]) -> str:
    return digest([*map(stamp_of, (scan, *sidecars))])


def _content_or_nothing(path: Path) -> str:
    try:
        return content_of(path)
    except OSError:
        return ""


def _can_list(folder: Path) -> bool:
    try:
        os.listdir(folder)
    except OSError:
        return False
    return True
