"""A PDF as a scanner writes it: one image that fills the page, as a rule under a layer of text.

GDAL renders such a page at 150 dpi, and one with nothing but the image at the image's resolution.
"""

import zlib


def write_pdf(picture, path, dpi, text="BT ET"):
    rows, columns, _ = picture.shape
    width, height = columns * 72 / dpi, rows * 72 / dpi

    def stream(entries, data):
        return f"<<{entries}/Length {len(data)}>>\nstream\n".encode() + data + b"\nendstream"

    image = f"/Type/XObject/Subtype/Image/Width {columns}/Height {rows}/ColorSpace/DeviceRGB"
    page = f"/Type/Page/Parent 2 0 R/MediaBox[0 0 {width:.4f} {height:.4f}]/Contents 4 0 R"
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        f"<<{page}/Resources<</XObject<</Scan 5 0 R>>>>>>".encode(),
        stream("", f"{text} q\n{width:.4f} 0 0 {height:.4f} 0 0 cm\n/Scan Do Q\n".encode()),
        stream(f"{image}/BitsPerComponent 8/Filter/FlateDecode", zlib.compress(picture, 1)),
    ]
    data, table = b"%PDF-1.4\n", "xref\n0 6\n0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(data):010} 00000 n \n"
        data += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    end = f"trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n{len(data)}\n%%EOF\n"
    path.write_bytes(data + (table + end).encode())
    return str(path)
