import pytest

from tools.drawn_sheets import draw, save, worn, write_neighbours


@pytest.fixture(scope="session")
def drawing():
    """Sheet NW 10-3, coarse so that the many tests of files and options are quick."""
    return worn(7, tier=10, number=3, dpi=50, neatline=0.5)


@pytest.fixture(scope="session")
def picture(drawing):
    return draw(drawing)


@pytest.fixture
def scan(picture, tmp_path):
    folder = tmp_path / "scans"
    folder.mkdir()
    return save(picture, folder / "NW 10-3.tif")


@pytest.fixture(scope="session")
def neighbours(tmp_path_factory):
    return write_neighbours(tmp_path_factory.mktemp("neighbours"))
