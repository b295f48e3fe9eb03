"""Writing a table as spreadsheets and surveying programs do, without the code under test."""

import csv
import io
import zipfile
from typing import NamedTuple
from xml.sax.saxutils import escape


class Hours(NamedTuple):
    """What a spreadsheet makes of a typed 47:25:12.8."""

    hours: int
    minutes: int
    seconds: float


def delimited(rows, delimiter, quote_all=False):
    text = io.StringIO()
    quoting = csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL
    csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator="\n").writerows(rows)
    return text.getvalue()


def aligned(rows, gap=2, to_the_right=()):
    widths = [max(map(len, column)) for column in zip(*rows)]

    def padded(place, cell):
        return (cell.rjust if place in to_the_right else cell.ljust)(widths[place])

    return "".join((" " * gap).join(map(padded, range(99), row)).rstrip() + "\n" for row in rows)


def padded_with_tabs(rows, size=8):
    stops = [max(map(len, column)) // size + 1 for column in zip(*rows)]
    lines = ("".join(c + "\t" * (n - len(c) // size) for c, n in zip(row, stops)) for row in rows)
    return "".join(line.rstrip() + "\n" for line in lines)


def _zipped(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def xlsx(rows):
    """Texts are shared, as Excel writes them. Style 1 is the built-in [h]:mm:ss."""
    texts = {}

    def cell(line, place, value):
        start = f'<c r="{chr(65 + place)}{line}"'
        if isinstance(value, Hours):
            days = (value.hours + value.minutes / 60 + value.seconds / 3600) / 24
            return f'{start} s="1"><v>{days!r}</v></c>'
        if isinstance(value, str):
            return f'{start} t="s"><v>{texts.setdefault(value, len(texts))}</v></c>'
        return f"{start}><v>{value:.17g}</v></c>"

    body = "".join(
        f'<row r="{line}">'
        + "".join(cell(line, place, value) for place, value in enumerate(row) if value != "")
        + "</row>"
        for line, row in enumerate(rows, 1)
    )
    schemas = "http://schemas.openxmlformats.org"
    main = f'xmlns="{schemas}/spreadsheetml/2006/main"'
    kinds = f"{schemas}/officeDocument/2006/relationships"
    return _zipped(
        {
            "[Content_Types].xml": f'<Types xmlns="{schemas}/package/2006/content-types">'
            '<Override PartName="/xl/worksheets/sheet1.xml" ContentType="application/'
            'vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/></Types>',
            "xl/workbook.xml": f'<workbook {main} xmlns:r="{kinds}"><sheets>'
            '<sheet name="Tabelle1" sheetId="1" r:id="a"/></sheets></workbook>',
            "xl/_rels/workbook.xml.rels": "<Relationships>"
            f'<Relationship Id="a" Type="{kinds}/worksheet" Target="worksheets/sheet1.xml"/>'
            "</Relationships>",
            "xl/styles.xml": f"<styleSheet {main}><cellXfs>"
            '<xf numFmtId="0"/><xf numFmtId="46"/></cellXfs></styleSheet>',
            "xl/worksheets/sheet1.xml": f"<worksheet {main}><sheetData>{body}</sheetData>"
            "</worksheet>",
            "xl/sharedStrings.xml": f"<sst {main}>"
            + "".join(f"<si><t>{escape(text)}</t></si>" for text in texts)
            + "</sst>",
        }
    )


def ods(rows):
    """As a German LibreOffice writes it, with the empty rest of the sheet spelled out."""

    def cell(value):
        if value == "":
            return "<table:table-cell/>"
        if isinstance(value, Hours):
            kind = '"time" office:time-value="PT{:02}H{:02}M{:04.1f}S"'.format(*value)
            shown = f"{value.hours % 24:02}:{value.minutes:02}"
        elif isinstance(value, str):
            kind, shown = '"string"', escape(value)
        else:
            kind, shown = f'"float" office:value="{value!r}"', repr(value).replace(".", ",")
        text = f"<text:p>{shown}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"

    rest = '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}{rest}" for row in rows)
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    return _zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Tabelle1">{body}'
            f'<table:table-row table:number-rows-repeated="1048000">{rest}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )
