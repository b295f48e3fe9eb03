"""Telling from its name or its first bytes whether a file is an image, and of which kind."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Kind:
    """A format of images."""

    name: str
    suffixes: str  # separated by blanks
    start: bytes = b""  # a regular expression for the first bytes
    drivers: tuple[str, ...] = ()  # GDAL's; none if the format is not read


# Most of these are TIFFs inside, of which GDAL would read the small preview and call it the scan.
_RAW = Kind(
    "RAW",
    ".dng .cr2 .cr3 .crw .nef .nrw .arw .sr2 .orf .raf .rw2 .pef .srw .iiq .3fr .fff .x3f .raw",
    rb"II\*\0.{4}CR|IIR[OS]|IIU\0|FUJIFILMCCD|.{4}ftypcrx",
)
_KINDS = (
    _RAW,
    Kind("JPEG", ".jpg .jpeg .jpe .jfif", rb"\xff\xd8\xff", ("JPEG",)),
    Kind("PNG", ".png", rb"\x89PNG", ("PNG",)),
    Kind("TIFF", ".tif .tiff", rb"II[*+]\0|MM\0[*+]", ("GTiff",)),
    Kind(
        "JPEG 2000",
        ".jp2 .j2k .jpf .jpx",
        rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51",
        ("JP2OpenJPEG", "JP2KAK", "JP2ECW"),
    ),
    Kind("PDF", ".pdf", rb"%PDF-", ("PDF",)),
    Kind("GIF", ".gif", rb"GIF8[79]a", ("GIF", "BIGGIF")),
    Kind("BMP", ".bmp", rb"BM.{4}\0{4}", ("BMP",)),
    Kind("WebP", ".webp", rb"RIFF.{4}WEBP", ("WEBP",)),
    Kind("PNM", ".pnm .ppm .pgm", rb"P[56]\s+[#0-9]", ("PNM",)),
    Kind("PBM", ".pbm", rb"P4\s+[#0-9]"),
    Kind("HEIC", ".heic .heif .hif", rb".{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)"),
    Kind("AVIF", ".avif", rb".{4}ftypavi[fs]"),
    Kind("JPEG XL", ".jxl", rb"\0\0\0\x0cJXL "),
    Kind("JPEG XR", ".jxr .wdp", rb"II\xbc"),
    Kind("Photoshop", ".psd .psb", rb"8BPS"),
    Kind("GIMP", ".xcf", rb"gimp xcf"),
    Kind("DjVu", ".djvu .djv", rb"AT&TFORM"),
    Kind("MrSID", ".sid", rb"msid"),
    Kind("ECW", ".ecw"),
    Kind("Erdas Imagine", ".img"),
    Kind("PostScript", ".eps .ps", rb"%!PS|\xc5\xd0\xd3\xc6"),
    Kind("SVG", ".svg"),
    Kind("JBIG2", ".jb2 .jbig2", rb"\x97JB2"),
    Kind("Targa", ".tga"),
    Kind("PCX", ".pcx"),
    Kind("OpenEXR", ".exr", rb"\x76\x2f\x31\x01"),
)
_BY_SUFFIX = {suffix: kind for kind in _KINDS for suffix in kind.suffixes.split()}
#: GDAL keeps overviews and masks beside an image, as TIFFs under these suffixes.
_SIDECARS = (".ovr", ".msk")
_FIRST_BYTES = 32

DRIVERS = tuple(driver for kind in _KINDS for driver in kind.drivers)
SUFFIXES = tuple(suffix for suffix, kind in _BY_SUFFIX.items() if kind.drivers)


def looks_like_image(path: Path) -> bool:
    """Whether a file should be mentioned as a scan, even if only to say that it cannot be read."""
    suffix = path.suffix.lower()
    if suffix in _SIDECARS or path.is_dir():
        return False
    return suffix in _BY_SUFFIX or kind_of(path) is not None


def kind_of(path: Path) -> Kind | None:
    """What the first bytes say, or else the suffix. A file may well be misnamed."""
    named = _BY_SUFFIX.get(path.suffix.lower())
    start = _first_bytes(path)
    found = (kind for kind in _KINDS if kind.start and re.match(kind.start, start, re.DOTALL))
    return named if named is _RAW else next(found, named)


def _first_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():  # a pipe would be waited for
            return b""
        with path.open("rb") as file:
            return file.read(_FIRST_BYTES)
    except OSError:
        return b""
