"""Scans as scanners and archives really save them."""

import struct
import zlib

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException

from scan_support import Raster, found_corners, worst
from soldner.geodesy.messages import SoldnerError
from soldner.scans.files.kinds import looks_like_image
from soldner.scans.files.reading import read_scan
from soldner.scans.files.reduced import read_reduced
from soldner.scans.frames.previews import read_preview, write_preview
from support import Log, run
from tools.drawn_sheets import draw, save, worn


def with_alpha(image):
    """Transparent black round the paper, as an image editor leaves it."""
    layers = np.dstack([image, np.full(image.shape[:2], 255, np.uint8)])
    layers[:20] = layers[:, :20] = 0
    return layers


def inks(image):
    """Cyan, magenta, yellow and black, with all the grey in the black."""
    light = image.max(axis=2, keepdims=True)
    return np.dstack([255 - np.rint(255.0 * image / light), 255 - light]).astype(np.uint8)


COLOUR = {
    "plain.jpg": (np.copy, ["QUALITY=95"]),
    "progressive.jpg": (np.copy, ["QUALITY=95", "PROGRESSIVE=ON"]),
    "Flurkarte Öttingen ä ß.png": (np.copy, []),
    "lzw tiles.tif": (np.copy, ["COMPRESS=LZW", "TILED=YES"]),
    "wavelets.jp2": (np.copy, ["QUALITY=100", "REVERSIBLE=YES"]),
    "page.pdf": (np.copy, ["DPI=50"]),
    "16 bits.tif": (lambda image: image.astype(np.uint16) * 257, ["PHOTOMETRIC=RGB"]),
    "12 of 16 bits.png": (lambda image: image.astype(np.uint16) * 16, []),
    "alpha.png": (with_alpha, []),
    "cmyk.tif": (inks, ["PHOTOMETRIC=CMYK"]),
}


@pytest.mark.parametrize("name", COLOUR)
def test_colour_formats_give_the_same_picture(name, drawing, picture, tmp_path):
    driver = {"jp2": "JP2OpenJPEG", "pdf": "PDF"}.get(name[-3:], "GTiff")
    if not (
        gdal.GetDriverByName(driver) and gdal.GetDriverByName(driver).GetMetadataItem("DCAP_OPEN")
    ):
        pytest.skip(f"this GDAL cannot read {driver}")
    convert, options = COLOUR[name]
    path = save(convert(picture), tmp_path / name, options)
    pixels = read_scan(path).pixels.transpose(1, 2, 0)
    assert np.abs(pixels.astype(int) - picture)[20:, 20:].mean() < 2.5
    assert worst(found_corners(path), drawing.corners()) < 1


def test_transparent_is_white(picture, tmp_path):
    assert (read_scan(save(with_alpha(picture), tmp_path / "a.png")).pixels[:, :20] == 255).all()


@pytest.mark.parametrize("kind", ["grey", "grey 16", "white is zero", "grey and alpha"])
def test_grey_formats_give_the_same_picture(kind, picture, tmp_path):
    grey = picture[..., 1]
    image, options = {
        "grey": (grey, []),
        "grey 16": (grey.astype(np.uint16) * 257, []),
        "white is zero": (255 - grey, ["PHOTOMETRIC=MINISWHITE"]),
        "grey and alpha": (np.dstack([grey, np.full_like(grey, 255)]), ["ALPHA=YES"]),
    }[kind]
    assert np.array_equal(read_scan(save(image, tmp_path / "g.tif", options)).pixels, [grey])


def test_a_palette_is_looked_up(drawing, picture, tmp_path):
    shuffled = np.random.default_rng(0).permutation(256).astype(np.uint8)
    path = save(shuffled[picture[..., 1]], tmp_path / "palette.tif")
    table = gdal.ColorTable()
    for value, index in enumerate(shuffled.tolist()):
        table.SetColorEntry(index, (value, value, value // 2, 255))
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.GetRasterBand(1).SetColorTable(table)
    del dataset
    assert np.array_equal(read_scan(path).pixels[2], picture[..., 1] // 2)
    assert worst(found_corners(path), drawing.corners()) < 1


@pytest.fixture(scope="module")
def bilevel():
    drawing = worn(5, stains=0, neatline=0.35)
    return drawing, draw(drawing)[..., 1] > 150


@pytest.mark.parametrize("ink", [0, 1])
@pytest.mark.parametrize("kind", ["MINISBLACK", "MINISWHITE", "png"])
def test_one_bit_in_either_polarity(ink, kind, bilevel, tmp_path):
    drawing, paper = bilevel
    bits = (paper ^ bool(ink)).astype(np.uint8)
    if kind == "png":
        path = save(bits, tmp_path / "bits.png", ["NBITS=1"])
    else:
        options = ["NBITS=1", "COMPRESS=CCITTFAX4", f"PHOTOMETRIC={kind}"]
        path = save(bits, tmp_path / "bits.tif", options)
    assert np.array_equal(read_scan(path).pixels, [paper * 255])
    if kind == "png":
        assert worst(found_corners(path), drawing.corners()) < 1


# How a camera stores an upright picture under each code (Exif 2.3, tag 274).
STORED = {
    2: np.fliplr,
    3: lambda image: np.rot90(image, 2),
    4: np.flipud,
    5: lambda image: image.swapaxes(0, 1),
    6: np.rot90,
    7: lambda image: np.rot90(image, 2).swapaxes(0, 1),
    8: lambda image: np.rot90(image, -1),
}


def tag_jpeg(path, code):
    exif = b"Exif\0\0II*\0" + struct.pack("<IHHHIHHI", 8, 1, 274, 3, 1, code, 0, 0)
    data = path.read_bytes()
    path.write_bytes(data[:2] + b"\xff\xe1" + struct.pack(">H", len(exif) + 2) + exif + data[2:])


def tag_tiff(path, code):
    """Append a copy of the directory that has the tag, and point the header to it."""
    data = path.read_bytes()
    (start,) = struct.unpack_from("<I", data, 4)
    (count,) = struct.unpack_from("<H", data, start)
    tags = [data[start + 2 + 12 * n : start + 14 + 12 * n] for n in range(count)]
    tags.append(struct.pack("<HHIHH", 274, 3, 1, code, 0))
    tags.sort(key=lambda tag: struct.unpack_from("<H", tag))
    directory = struct.pack("<H", count + 1) + b"".join(tags) + bytes(4)
    path.write_bytes(data[:4] + struct.pack("<I", len(data)) + data[8:] + directory)


@pytest.mark.parametrize(("code", "suffix"), [*((code, ".jpg") for code in STORED), (6, ".tif")])
def test_a_turned_scan_is_placed_upright(code, suffix, drawing, picture, tmp_path):
    upright = picture[:, :-30]
    path = save(STORED[code](upright), tmp_path / f"NW 10-3{suffix}")
    (tag_jpeg if suffix == ".jpg" else tag_tiff)(path, code)
    log = Log()
    assert Raster(run("georeferencesheet", log, INPUT=str(path))["OUTPUT"]).mark_error(drawing) < 1
    assert "turned upright" in log.info
    corner = np.zeros(upright.shape[:2], bool)
    corner[tuple(drawing.corners()[0, ::-1].astype(int))] = True
    assert worst(found_corners(path)[:1], np.argwhere(STORED[code](corner))[:, ::-1] + 0.5) < 1


@pytest.mark.parametrize("suffix", [".jpg", ".png", ".tif"])
@pytest.mark.parametrize("share", [0, 0.001, 0.95])
def test_a_cut_off_file_is_refused(suffix, share, picture, tmp_path):
    path = save(picture, tmp_path / f"cut{suffix}")
    path.write_bytes(path.read_bytes()[: int(path.stat().st_size * share)])
    with pytest.raises(QgsProcessingException, match=f"cut{suffix} cannot be read"):
        found_corners(path)


def test_too_many_pixels_are_refused_from_the_header(tmp_path):
    path = save(np.zeros((1, 1), np.uint8), tmp_path / "vast.png")
    data = path.read_bytes()
    header = b"IHDR" + struct.pack(">II", 30000, 30000) + data[24:29]
    path.write_bytes(data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:])
    with pytest.raises(QgsProcessingException, match=r"30000 × 30000 .* 500 million"):
        found_corners(path)


def test_a_thumbnail_is_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match="too small"):
        found_corners(save(np.zeros((50, 50), np.uint8), tmp_path / "small.png"))


@pytest.mark.parametrize("turn", range(4))
@pytest.mark.parametrize("code", [1, *STORED])
def test_a_turn_follows_the_orientation_tag(code, turn, tmp_path):
    upright = np.random.default_rng(0).integers(0, 256, (210, 250), np.uint8)
    stored = STORED.get(code, np.copy)(upright)
    path = save(stored, tmp_path / "a.tif")
    tag_tiff(path, code)
    scan = read_scan(path, turn=turn)
    assert np.array_equal(scan.grey, np.rot90(upright, -turn))
    assert np.shares_memory(scan.turned(1).pixels, scan.pixels)
    centres = np.array([(3.5, 7.5), (200.5, 30.5), (99.5, 205.5)])
    in_file = scan.orientation.to_stored(centres)
    assert np.array_equal(scan.orientation.to_upright(in_file), centres)
    for (column, row), (x, y) in zip(centres.astype(int), in_file.astype(int)):
        assert scan.grey[row, column] == stored[y, x]
    reduced = read_reduced(path, 250, turn)
    assert (reduced.size, reduced.orientation) == (scan.size, scan.orientation)
    assert np.array_equal(reduced.pixels, scan.pixels)
    write_preview(tmp_path / "preview.jpg", scan, None)
    seen = read_preview(tmp_path / "preview.jpg", path)
    assert (seen.size, seen.orientation.code) == ((250, 210), code)
    assert np.corrcoef(seen.pixels[1].ravel(), upright.ravel())[0, 1] > 0.9


@pytest.mark.parametrize("name", COLOUR)
def test_a_reduced_picture_shows_the_whole_scan(name, picture, tmp_path):
    if name.endswith("jp2") and not gdal.GetDriverByName("JP2OpenJPEG"):
        pytest.skip("this GDAL cannot read JPEG 2000")
    convert, options = COLOUR[name]
    reduced = read_reduced(save(convert(picture[:1000, :1100]), tmp_path / name, options), 110)
    assert reduced.size == (1100, 1000)
    means = picture[:1000, :1100].reshape(100, 10, 110, 10, 3).mean(axis=(1, 3))
    assert np.abs(reduced.pixels.transpose(1, 2, 0) - means)[3:, 3:].mean() < 6


def test_a_gif_is_read(picture, tmp_path):
    grey = gdal.Open(str(save(picture[..., 1], tmp_path / "a.tif")))
    gdal.GetDriverByName("GIF").CreateCopy(str(tmp_path / "a.gif"), grey)
    assert np.array_equal(read_scan(tmp_path / "a.gif").pixels, [picture[..., 1]])


@pytest.mark.parametrize(
    ("name", "start", "kind"),
    [
        ("a.HEIC", b"", "HEIC"),
        ("a.jpg", b"\0\0\0\x18ftypheic", "HEIC"),
        ("a", b"8BPS\0\1", "Photoshop"),
        ("a.1", b"AT&TFORM", "DjVu"),
        ("a.sid", b"", "MrSID"),
        ("a.nef", b"MM\0*", "RAW"),
    ],
)
def test_an_image_that_is_not_read_is_named(name, start, kind, tmp_path):
    (tmp_path / name).write_bytes(start + bytes(50))
    assert looks_like_image(tmp_path / name)
    with pytest.raises(SoldnerError, match=rf"{name} is in a format that is not read \({kind}\)"):
        read_scan(tmp_path / name)


def test_an_image_is_known_without_its_suffix(picture, tmp_path):
    path = save(picture, tmp_path / "a.tif").rename(tmp_path / "NW 10-3")
    assert looks_like_image(path)
    assert np.array_equal(read_scan(path).grey, picture[..., 1])
    (tmp_path / "BMW.txt").write_text("BMW, P5 and other words")
    (tmp_path / "folder.tif").mkdir()
    path.rename(tmp_path / "a.tif.ovr")
    assert not any(map(looks_like_image, tmp_path.iterdir()))


def test_later_pages_are_counted(picture, tmp_path):
    path = save(picture, tmp_path / "a.tif")
    gdal.Open(str(path), gdal.GA_Update).BuildOverviews("NEAREST", [2])
    assert read_reduced(path).pages == 1
    for _ in range(2):
        gdal.GetDriverByName("GTiff").Create(str(path), 300, 300, options=["APPEND_SUBDATASET=YES"])
    assert read_scan(path).pages == read_reduced(path).pages == 3
    assert read_scan(path).notes == ("The file has 3 pages. Only the first is read.",)
