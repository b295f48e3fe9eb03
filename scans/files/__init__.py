"""Files: reading images, PDFs and .points, writing safely, and calling GDAL."""
