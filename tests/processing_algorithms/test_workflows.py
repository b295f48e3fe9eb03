"""The shipped workflows, and every algorithm as a step of a model."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelOutput,
)
from qgis.core import QgsProcessingModelChildParameterSource as Source

from sample_runs import sample_inputs
from soldner.processing_algorithms.provider import algorithm_classes
from support import (
    RADIUS,
    RUTE,
    TEMPORARY,
    Log,
    column,
    construct,
    in_bavaria,
    point_layer,
    reproject,
    rows,
    table,
)
from tools.checkout import ROOT
from tools.drawn_sheets import write_neighbours

NAMES = [algorithm().name() for algorithm in algorithm_classes()]


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(f"soldner:{name}")


def workflow(name, **parameters):
    """Run a shipped model. Its results are named by their captions."""
    import processing

    outputs = {p.name(): p.description() for p in algorithm(name).destinationParameterDefinitions()}
    done = processing.run(
        f"soldner:{name}", {**dict.fromkeys(outputs, TEMPORARY), **parameters}, feedback=Log()
    )
    return {caption: done[key] for key, caption in outputs.items()}


def test_the_workflow_from_a_study_area_to_the_sheets_to_order():
    area = point_layer([10.29971, 10.18545], [47.9413, 49.8587])
    done = workflow("sheets_to_order", AREA=area)
    listed = [(row["sheet"], row["label"]) for row in rows(done["List to order"])]
    assert listed == [("NW 83-43", "N.W. LXXXIII. 43"), ("SW 10-41", "S.W. X. 41")]
    assert done["Sheets"].isSpatial() and not done["List to order"].isSpatial()


@pytest.mark.parametrize(("option", "name"), [(0, "NW 80-52"), (4, "NW 80-51")])
def test_the_workflows_last_system_is_bavaria_without_its_rotation(option, name):
    latitude, longitude = construct(79.5 * 800 * RUTE, -51 * 800 * RUTE + 5)
    area = point_layer(longitude, latitude, "EPSG:4314")
    assert column(
        rows(workflow("sheets_to_order", AREA=area, SYSTEM=option)["Sheets"]), "sheet"
    ) == [name]


def test_the_workflow_from_a_register_to_points():
    done = workflow("register_to_points", REGISTER=str(ROOT / "examples/triangle.csv"), UNIT=1)
    found = rows(done["Points with their sheets"])
    assert column(found, "sheet").tolist() == ["NW 1-1", "SO 21-15", "SW 17-18"]
    # Without the grid, QGIS's way to UTM and back moves a point by a tenth of a millimetre.
    west = np.array([0, -11294.02, 14385.37])
    latitude, longitude = in_bavaria(np.array([0, -16547.27, -12816.77]) * RUTE, -west * RUTE)
    there = reproject(longitude, latitude, "EPSG:4314", "EPSG:25832")
    drift = np.radians(reproject(*there, "EPSG:25832", "EPSG:4314")[0] - longitude)
    west -= drift * RADIUS * np.cos(np.radians(latitude)) / RUTE
    assert column(found, "ordinate_2") == pytest.approx(west, abs=1e-4)
    assert found[2]["diff_m"] == pytest.approx(0.85, abs=0.01)


def test_the_workflow_takes_a_german_register_as_it_is(tmp_path):
    path = tmp_path / "register.csv"
    path.write_text("Ort;Abszisse;Ordinate\n;Ruten;Ruten\nA;900,000;100,000\nSumme;900;100\n")
    units, point, total = rows(
        workflow("register_to_points", REGISTER=str(path), UNIT=1)["Points with their sheets"]
    )
    assert (
        point["sheet"] == "NW 2-1" and "units" in units["problem"] and "total" in total["problem"]
    )


def test_the_workflow_from_scans_to_a_cut_mosaic(tmp_path):
    write_neighbours(tmp_path / "scans", 50)
    x, y = np.array([688_000, 690_000, 688_000]), np.array([5_336_000, 5_336_000, 5_338_000])
    ring = ", ".join(f"{x[i]} {y[i]}" for i in (0, 1, 2, 0))
    area = table("Polygon", "EPSG:25832", [f"POLYGON(({ring}))"], id=[1])
    done = workflow("mosaic_of_study_area", SCANS=str(tmp_path / "scans"), AREA=area)
    mosaic = gdal.Open(done["Mosaic of the study area"])
    west, size, _, north, _, _ = mosaic.GetGeoTransform()
    assert (west, north) == pytest.approx((688_000, 5_338_000), abs=size)
    covered = np.count_nonzero(mosaic.GetRasterBand(mosaic.RasterCount).ReadAsArray())
    assert covered * size**2 == pytest.approx(2e6, rel=0.005)
    assert len(rows(done["Index of the scans"])) == 4


@pytest.mark.parametrize("name", NAMES)
def test_each_algorithm_is_a_step_of_a_saved_model(name, tmp_path):
    import processing

    inputs = sample_inputs(name, tmp_path)
    step, output = (
        QgsProcessingModelChildAlgorithm(f"soldner:{name}"),
        QgsProcessingModelOutput("result"),
    )
    step.setChildId("step")
    for key, value in inputs.items():
        step.addParameterSources(key, [Source.fromStaticValue(value)])
    output.setChildId("step")
    output.setChildOutputName("OUTPUT")
    step.setModelOutputs({"result": output})
    model, again = QgsProcessingModelAlgorithm("model"), QgsProcessingModelAlgorithm()
    model.addChildAlgorithm(step)
    assert model.toFile(str(tmp_path / "m.model3")) and again.fromFile(str(tmp_path / "m.model3"))
    (destination,) = (p.name() for p in again.destinationParameterDefinitions())
    result = processing.run(
        again, {destination: TEMPORARY}, feedback=Log(), context=QgsProcessingContext()
    )[destination]
    assert (tmp_path / result).exists() if isinstance(result, str) else result.featureCount() > 0
