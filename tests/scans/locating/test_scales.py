import struct
import zlib

import pytest
from osgeo import gdal

from soldner.geodesy.messages import SoldnerError
from soldner.scans.locating.scales import pixel_sizes, stated_dpi


def written(path, driver, options=(), **tags):
    image = gdal.GetDriverByName("MEM").Create("", 300, 240)
    image.SetMetadata(tags)
    gdal.GetDriverByName(driver).CreateCopy(str(path), image, options=list(options))
    return path


def test_a_pixel_size_counts_before_a_scale_and_that_before_the_usual_ones():
    assert pixel_sizes(0.4, 5000, 300) == [0.4]
    assert pixel_sizes(None, 5000, 254) == pytest.approx([0.5])
    assert sorted(pixel_sizes(None, None, 254)) == pytest.approx([0.1, 0.125, 0.25, 0.5])


@pytest.mark.parametrize("scale", [None, 2500])
def test_without_a_resolution_the_user_is_asked(scale):
    with pytest.raises(SoldnerError, match="Give the resolution of the scan in dpi"):
        pixel_sizes(None, scale, None)


@pytest.mark.parametrize(
    ("value", "unit", "dpi"), [(400, 2, 400), (100, 3, 254), (300, 1, None), (72, 2, None)]
)
def test_the_resolution_of_a_tiff(tmp_path, value, unit, dpi):
    tags = {f"TIFFTAG_{axis}RESOLUTION": str(value) for axis in "XY"}
    tags["TIFFTAG_RESOLUTIONUNIT"] = str(unit)
    assert stated_dpi(written(tmp_path / "a.tif", "GTiff", **tags)) == pytest.approx(dpi)


def test_the_resolution_of_a_jpeg(tmp_path):
    path = written(tmp_path / "a.jpg", "JPEG")
    assert stated_dpi(path) is None
    data = path.read_bytes()
    path.write_bytes(data[:13] + struct.pack(">BHH", 1, 300, 300) + data[18:])
    assert stated_dpi(path) == 300
    tags = {"EXIF_XResolution": "(600)", "EXIF_ResolutionUnit": "2"}
    assert stated_dpi(written(tmp_path / "b.jpg", "JPEG", **tags)) == 600


def test_the_resolution_of_a_png(tmp_path):
    path = written(tmp_path / "a.png", "PNG")
    assert stated_dpi(path) is None
    data, chunk = path.read_bytes(), b"pHYs" + struct.pack(">IIB", 10_000, 10_000, 1)
    chunk = struct.pack(">I", 9) + chunk + struct.pack(">I", zlib.crc32(chunk))
    path.write_bytes(data[:33] + chunk + data[33:])
    assert stated_dpi(path) == pytest.approx(254)


def test_the_resolution_of_a_pdf(tmp_path):
    if "DCAP_OPEN" not in gdal.GetDriverByName("PDF").GetMetadata():
        pytest.skip("this GDAL reads no PDFs")
    path = written(tmp_path / "a.pdf", "PDF", ["DPI=200"])
    assert stated_dpi(path) == pytest.approx(200, rel=0.005)
