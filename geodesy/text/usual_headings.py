"""The usual headings of each kind of column, in German and English.

They include those of total stations' exports, of GNU Gama's attributes and of JAG3D's tables. All
are written as `headings` reduces them: one word in lower case, without umlauts or a unit.
"""

from __future__ import annotations

import re

_POINT = "punkt pkt punktname punktnummer punktnr pktnr pnr point pointid pointname pointno"
_INSTRUMENT_POINT = "pt ptid ptno ptnr ptname punktid pointnumber"
_HORIZONTAL = "hd hdist hdistance hzdist hzdistanz hzstrecke hordist sh0"
_CIRCLE = "horizontalangle hzangle hzwinkel hangle ha har"


def _in_face(*numbers: str) -> str:
    """Headings such as “Lage II”, “Hz 2” and “Richtung Lage II”."""
    readings, faces = ("", "hz", "ha", "richtung", "direction"), ("", "lage", "face", "l", "f")
    stems = [reading + face for reading in readings for face in faces if len(reading + face) > 1]
    return " ".join(stem + number for stem in stems for number in numbers)


#: For each field that an algorithm looks for, its other names. A name before a bar is preferred to
#: those after it. x and y are missing on purpose: surveyors and GIS use them the other way round.
NAMES = {
    "abscissa": "abscissa abscissae abscissas abszisse abszissen abscisse abscissen absz absc",
    "ordinate": "ordinate ordinates ordinaten ordonnee ordonnée ord",
    "direction": "direction richtung richtungen richtungswinkel direktionswinkel directionswinkel "
    "directionangle hz hzrichtung horizontalrichtung | bearing brechungswinkel brechwinkel "
    "polygonwinkel | winkel angle | directions dir horizontaldirection horizontalcircle "
    f"horizontalkreis hzkreis ablesung horizontalwinkel {_CIRCLE} | t0 {_in_face('1', 'i')}",
    "reverse": _in_face("2", "ii"),
    "face": "face lage fernrohrlage kreislage frl",
    "azimuth": "azimuth azimut azi trueazimuth | richtung direction bearing",
    "distance": "distance strecke strecken entfernung distanz dist horizontaldistance "
    f"| laenge length seitenlaenge | distances {_HORIZONTAL}",
    "horizontal": f"horizontaldistance {_HORIZONTAL}",
    "slope": "slopedistance sdistance sdist slope schraeg | s0",
    "zenith": "zenith zenit zenithangle zangle zwinkel za zen vz",
    "vertical": "verticalangle vangle vwinkel va vertikal vertical vertikalkreis | v0 | v",
    "angle": "angle winkel horizontalwinkel dreieckswinkel beobachteterwinkel "
    f"| brechungswinkel {_CIRCLE}",
    "turning": "turning turningangle brechungswinkel brechwinkel polygonwinkel | winkel angle beta",
    "value": "val value wert messwert beobachtung observation",
    "station": "station standpunkt standpkt stpkt stp standort stand | von vonpunkt from at "
    "| stn stnpt stationpoint standpoint frompoint fromstn fromstation occupied occupiedpoint occ "
    "startpoint startpunkt anfangspunkt",
    "target": "target ziel zielpunkt zielpkt zp | nach nachpunkt bis to | vorblick foresight "
    "| toid fs tgt targetpoint topoint tostn tostation endpoint endpunkt "
    f"| {_POINT} {_INSTRUMENT_POINT}",
    "left": "left links linkesziel ziellinks linkerzielpunkt lefttarget "
    "| rueckblick backsight anschluss | bs bspt",
    "right": "right rechts rechtesziel zielrechts rechterzielpunkt righttarget "
    "| vorblick foresight | fs fspt toid2",
    "name": f"name | {_POINT} | station standpunkt | bezeichnung ort | nr nummer no number id "
    f"| {_INSTRUMENT_POINT}",
    "set": "set satz satznr satznummer | round serie series | setup aufstellung cluster ccluster",
    "sd": "sd",
    "group": "group gruppe zug zugnr polygonzug traverse",
    "sheet": "sheet blatt blattname blattnr blattnummer blattbezeichnung kartenblatt flurkarte "
    "katasterblatt sheetname | blaetter sheets karte",
    "latitude": "latitude lat breite geographischebreite geografischebreite",
    "longitude": "longitude lon long lng laenge geographischelaenge geografischelaenge",
    "file": "file datei dateiname filename | bild bilddatei scan image pfad path",
}

#: A word for a standard error, alone or beside the name of what it belongs to.
STANDARD_ERROR = re.compile(
    r"\b(?:sd|sigma|σ|st(?:an)?d?(?:ard)? ?(?:dev|deviation|err|error|abw|abweichung)"
    r"|mittlerer ?fehler|(?:mess)?unsicherheit|uncertainty)\b|\bσ(?=(?:t|sh?|v)\b)"
)
_LENGTH = "(?=.*(?:strecke|dist|entfernung|laenge|length))"
_LEVEL = r".*\b(?:horiz|hor\b|waag|reduziert|reduced|red\b)"
#: Names that a word anywhere in the heading decides, as in “Strecke (schräg)”. The first counts.
COMPOUNDS = {
    "zenithangle": re.compile(r"(?=.*(?:winkel|angle|dist)).*\bzenit"),
    "verticalangle": re.compile(
        r"(?=.*(?:winkel|angle)).*\b(?:vert|hoehen ?w|neigung|elevation|slope)"
    ),
    "horizontaldistance": re.compile(_LENGTH + _LEVEL),
    "slopedistance": re.compile(_LENGTH + r".*\b(?:schraeg|slope|slant|geneigt|raum|spatial|3 d)"),
}
