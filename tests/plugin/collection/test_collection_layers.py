"""How the mosaic's layer is drawn."""

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsRectangle
from qgis.PyQt.QtCore import QSize

from soldner.plugin.collection.collection_layers import set_resampling, smooth_raster


def test_hairlines_stay_whole_on_a_map_in_another_crs(plugin, tmp_path):
    """Lines of 0.4 m lie 25 m apart, so each column of a view of 500 m crosses about 20."""
    pixels = np.full((3000, 3000), 230, np.uint8)
    pixels[::60] = 40
    raster = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "lines.tif"), 3000, 3000, 3)
    raster.SetGeoTransform((690_000, 0.42, 0, 5_335_000, 0, -0.42))
    raster.SetProjection(Crs("EPSG:25832").toWkt())
    raster.WriteRaster(0, 0, 3000, 3000, pixels.tobytes() * 3)
    raster.BuildOverviews("AVERAGE", [2, 4, 8])
    del raster
    layer, view = smooth_raster(tmp_path / "lines.tif", ""), QgsMapSettings()
    view.setLayers([layer])
    view.setDestinationCrs(Crs("EPSG:31468"))
    view.setOutputSize(QSize(295, 295))
    middle = view.layerExtentToOutputExtent(layer, layer.extent()).center()
    view.setExtent(QgsRectangle.fromCenterAndSize(middle, 500, 500))

    def fewest_lines():
        job = QgsMapRendererSequentialJob(view)
        job.start()
        job.waitForFinished()
        image = job.renderedImage()
        grey = np.frombuffer(image.bits().asstring(4 * 295 * 295), np.uint8)[::4].reshape(295, 295)
        return (np.diff((grey < 220).astype(int), axis=0) > 0).sum(axis=0).min()

    assert fewest_lines() < 19  # so this view shows the fault
    set_resampling(layer, view.destinationCrs())
    assert fewest_lines() >= 19
