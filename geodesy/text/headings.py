"""What a column's heading says: which quantity it holds, and in which unit."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..messages import SoldnerError, quote, tr
from .usual_headings import COMPOUNDS, NAMES, STANDARD_ERROR

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "º": "°", "′": "'", "″": '"', "ᵍ": "g"})
_TOKEN = re.compile(r"""[^\W\d_]+|\d+|°(?: ?' ?(?:"|'')?)?|"|''|[\[\](){}<>]""")
_OPENING, _CLOSING = set("[({<"), set("])}>")
_LONGEST_HEADING = 200
_MENTION = re.compile(r"(?:\bin |[(\[]|einheit:? |\bunits?:? )(?=([^\W\d]+\.?)( [^\W\d]+)?)", re.I)


def _lexicon(**spellings: str) -> dict[str, str]:
    return {word: meaning for meaning, words in spellings.items() for word in words.split()}


LENGTHS = _lexicon(
    m="m meter metern meters metre metres mètre mètres",
    km="km kilometer kilometern kilometers kilometre kilometres",
    cm="cm zentimeter zentimetern centimeter centimeters centimetre centimetres",
    mm="mm millimeter millimetern millimeters millimetre millimetres",
    rute="rute ruten ruthe ruthen ruth rut rthn rth rt r rod rods dezimalruten decimalruthen "
    "feldruten feldruthen",
    fuss="fuss fussen schuh schuhe schuhen ft foot feet",
    decimal_fuss="dezimalfuss decimalfuss feldfuss",
    other_length="toise toisen toises klafter klaftern meile meilen mile miles yd yard yards "
    "zoll elle ellen schritt schritte schritten chains pied pieds perche perches lachter faden",
)
ANGLES = _lexicon(
    degrees="° deg degree degrees degres altgrad",
    decimal_degrees="dezimalgrad",
    grad="grad gr",
    gon="gon g 400 neugrad grads gradian gradians grades",
    packed="dms gms mmss ddmmss dddmmss ggmmss gggmmss °' °'\" °'''",
    radians="rad radian radians radiant bogenmass",
    seconds="\" '' sec sek arcsec arcseconds seconds sekunden bogensekunden",
    mgon="mgon milligon",
    cc="cc",
    other_angle="mil mils strich",
)
#: Outside brackets these are rather “right” and a number.
_UNITS_IN_BRACKETS_ONLY = ("r", "rt", "400")
#: How the adjectives begin that say whose rod or foot is meant.
_STATES = {
    "Bavaria": ("bay", "bai", "bav"),
    "Württemberg": ("wuert", "wurt"),
    "Baden": ("bad",),
    "Prussia": ("preu", "pruss", "rheinl"),
    "other": ("wien", "paris", "engl", "saechs", "hess", "oesterr", "hannov", "nuernb", "us"),
}
#: Words that say nothing of what a column holds.
_FILLERS = re.compile("in|soldner|der|des|ddd?|ggg?|dez|de[cz]imal|wgs|etrs|84|89")
#: Words and endings that may go with a usual name, as in “Strecke gemessen” or “Zielpunkt-Nr.”.
_QUALIFIERS = re.compile(
    "(?:gemessen|beobachtet|positiv|alt)[enrs]*|gem|beob|measured|observed|nach|gegen|en|no|id|nr"
)
_NUMBER_ENDING = re.compile("(?<=.{4})(?:nr|nummer|name)$")
_COMPASS = _lexicon(
    N="nord norden noerdl noerdlich north northward northing",
    S="sued sueden suedl suedlich south southward",
    E="ost osten oestl oestlich east eastward easting",
    W="west westen westl westlich westward",
)

_RANKS = {
    role: {name: rank for rank, names in enumerate(ranked.split("|")) for name in names.split()}
    for role, ranked in NAMES.items()
}
_USUAL = {name for ranks in _RANKS.values() for name in ranks}


def _spellings(roles: str, others: str) -> set[str]:
    return {name for role in roles.split() for name in _RANKS[role]}.union(others.split())


_MEASURES = _spellings(
    "abscissa ordinate direction azimuth distance angle turning sd latitude longitude "
    "slope zenith reverse",
    "verticalangle va x y z h hoehe height elevation hochwert rechtswert northing easting "
    "north east nord ost flaeche area wert value val",
)
_IDENTIFIERS = _spellings(
    "station target left right name set group sheet file",
    "code kode kennung kennzeichen signatur flurstueck flst parzelle parcel lfd pt "
    "stein grenzstein marke mark flur objekt",
)
_ANGLE_NAMES = _spellings(
    "direction reverse zenith azimuth angle turning latitude", "verticalangle va longitude lon"
) - {"ha"}  # also hectares
#: Länge is a length or a longitude, and V a vertical angle or a vertical distance.
_UNFIT_UNITS = {
    **dict.fromkeys(["distance", "horizontal", "slope"], ANGLES.values()),
    **dict.fromkeys(["longitude", "zenith", "vertical"], LENGTHS.values()),
}
_IDENTIFIER_ENDINGS = ("nr", "nummer", "number", "name", "code")


class Heading(NamedTuple):
    """A heading without its spelling: lower case, no umlauts, no punctuation."""

    #: Its words, but for the unit and what stands in brackets.
    words: tuple[str, ...]
    #: The words in brackets.
    aside: tuple[str, ...]
    #: A value of `LENGTHS` or of `ANGLES`, or empty.
    unit: str
    #: The unit's word in the heading.
    unit_word: str
    #: Whose rod or foot it is, if the heading says so.
    state: str


def _state_of(word: str) -> str:
    return next((state for state, stems in _STATES.items() if word.startswith(stems)), "")


def _tokens(text: str) -> list[tuple[str, bool]]:
    """Each word, and whether it stands in brackets."""
    text = re.sub(r"(?<=[a-zß]{2})(?=[A-Z])", " ", unicodedata.normalize("NFC", text))
    found, depth = [], 0
    for token in _TOKEN.findall(text.casefold().translate(_UMLAUTS)):
        depth = max(depth + (token in _OPENING) - (token in _CLOSING), 0)
        if token not in _OPENING | _CLOSING:
            found.append((token.replace(" ", ""), depth > 0))
    return found


def _unit_place(tokens: list[tuple[str, bool]]) -> int | None:
    """A unit's word counts in brackets, after “in” or at the end: not in “am Fuß des Turms”."""
    outside = [place for place, (word, aside) in enumerate(tokens) if not aside and word != "2"]
    while outside[1:] and _state_of(tokens[outside[-1]][0]):
        outside.pop()
    places = [
        place
        for place, (word, aside) in enumerate(tokens)
        if (word in LENGTHS or word in ANGLES)
        and (aside or word not in _UNITS_IN_BRACKETS_ONLY)
        and (aside or place in outside[-1:] or (place and tokens[place - 1][0] == "in"))
        and (place or aside or not word.isalpha() or len(word) > 1)
    ]
    return min(places, key=lambda place: ANGLES.get(tokens[place][0]) != "packed", default=None)


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    """Take a heading apart.

    >>> read_heading("Abszisse in bayer. Ruthen")
    Heading(words=('abszisse',), aside=(), unit='rute', unit_word='ruthen', state='Bavaria')
    """
    tokens = _tokens(text[:_LONGEST_HEADING])
    place, word, unit, state = _unit_place(tokens), "", "", ""
    if place is not None:
        word = tokens.pop(place)[0]
        unit = LENGTHS.get(word) or ANGLES[word]
    if unit in ("degrees", "grad") and any(w.startswith(("dez", "dec")) for w, _ in tokens):
        unit = "decimal_degrees"
    if unit in ("rute", "fuss", "decimal_fuss"):
        state = next(filter(None, (_state_of(other) for other, _ in tokens)), "")
        tokens = [token for token in tokens if not _state_of(token[0])]
    words, aside = (
        tuple(w for w, bracketed in tokens if bracketed == wanted and not _FILLERS.fullmatch(w))
        for wanted in (False, True)
    )
    return Heading(words, aside, unit, word, state)


def _compound_name(heading: str) -> str:
    """The name of a heading in which a qualifier, a letter or a digit matters; else nothing."""
    words, aside, *_ = read_heading(heading)
    if STANDARD_ERROR.search(" ".join(words)) or aside == ("sd",):
        return "sd"
    text = " ".join(words + aside)
    names = [name for name, pattern in COMPOUNDS.items() if pattern.match(text)]
    names += [name for name in ("".join(words + aside), "".join(words)) if name in _USUAL]
    return names[0] if names else ""


@lru_cache(maxsize=4096)
def _name(heading: str) -> str:
    """The heading as one word. “x (Abszisse)” and “Abszisse x” are the abscissa."""
    words, aside, *_ = read_heading(heading)
    named = [word for word in words if len(word) > 1] or [w for w in aside if len(w) > 2]
    return _compound_name(heading) or "".join(named or words)


def _bare_name(heading: str) -> str:
    """The heading as one word, without qualifiers such as “gemessen” or “Nr.”."""
    if compound := _compound_name(heading):
        return compound
    words = [word for word in read_heading(heading).words if len(word) > 1]
    name = "".join(w for w in words if w not in _COMPASS and not _QUALIFIERS.fullmatch(w))
    return _NUMBER_ENDING.sub("", name)


def named_direction(heading: str) -> str:
    """Return N, S, E or W if a heading names just that direction, as “Ordinate (Ost)” does."""
    words, aside, *_ = read_heading(heading)
    named = {_COMPASS[word] for word in words + aside if word in _COMPASS}
    is_negated = re.search(r"[-−–] ?(?:[)\]]|$)|negativ|minus", heading, re.I)
    return named.pop() if len(named) == 1 and not is_negated else ""


def holds_measures(heading: str) -> bool:
    names = _name(heading), _bare_name(heading)
    is_numbered = names[0].endswith((*_IDENTIFIER_ENDINGS, "id", "no"))
    is_named = names[0] in _MEASURES or (names[1] in _MEASURES and not is_numbered)
    return is_named or bool(read_heading(heading).unit)


def holds_angles(heading: str) -> bool:
    unit = read_heading(heading).unit
    return unit in ANGLES.values() if unit else _name(heading) in _ANGLE_NAMES


def holds_identifiers(heading: str) -> bool:
    name, last = _name(heading), read_heading(heading).words[-1:]
    is_named = name in _IDENTIFIERS or name.endswith(_IDENTIFIER_ENDINGS)
    return (is_named or last in [("id",), ("no",)]) and not holds_measures(heading)


def is_known(heading: str) -> bool:
    """Whether a text is one of the usual headings. “Punkt 1” is rather a value."""
    is_usual = _name(heading) in _MEASURES or _name(heading) in _IDENTIFIERS
    return is_usual and not any(map(str.isdigit, heading))


def is_unit(text: str) -> bool:
    """Whether a text is a unit and nothing else, such as “m” or “[bayer. Ruten]”."""
    named = read_heading(f"({text})")
    return bool(named.unit) and not named.words and not named.aside


def units_mentioned(text: str) -> list[str]:
    """Return the units that a title speaks of, each written as a heading would.

    >>> units_mentioned("Am Fuß des Turms: Strecken in bayer. Ruten, Winkel [gon]")
    ['(bayer. Ruten)', '(gon)']
    """
    found = (match.groups("") for match in _MENTION.finditer(text[: 5 * _LONGEST_HEADING]))
    units = (next(filter(is_unit, [first + second, first]), "") for first, second in found)
    return [f"({unit.strip()})" for unit in units if unit]


def subject_of_error(heading: str) -> str | None:
    """Whose standard errors a heading names: "angle", "distance", "other", or "" if it is open.

    >>> [subject_of_error(text) for text in ("σ Hz", "stdev [mm]", "sd V", "sigma", "Hz")]
    ['angle', 'distance', 'other', '', None]
    """
    if _name(heading) != "sd":
        return None
    words, aside, unit, *_ = read_heading(heading)
    rest = re.sub(r"\b(?:a ?priori|0|of)\b", "", STANDARD_ERROR.sub("", " ".join(words + aside)))
    name = _name(rest)
    if name in _spellings("zenith vertical abscissa ordinate", "x y z h hoehe height"):
        return "other"
    if unit:
        return "angle" if unit in ANGLES.values() else "distance"
    if name in _spellings("distance slope", "s sh d"):
        return "distance"
    return "angle" if name in _spellings("direction angle", "r t") else ""


def recognise(headings: Sequence[str], role: str) -> int | None:
    """Return the place of the one heading that stands for a field such as `abscissa`.

    >>> recognise(["Ort", "Abszisse (Ruten)", "y"], "abscissa"), recognise(["x", "y"], "abscissa")
    (1, None)
    """
    ranks = _RANKS.get(role, {role: 0})
    unfit = _UNFIT_UNITS.get(role, ())
    fit = {p: text for p, text in enumerate(headings) if read_heading(text).unit not in unfit}
    for name_of in _name, _bare_name:
        found = {p: ranks[name] for p, text in fit.items() if (name := name_of(text)) in ranks}
        if found:
            break
        fit = {p: text for p, text in fit.items() if holds_measures(text) == (role in _MEASURES)}
    best = [place for place, rank in found.items() if rank == min(found.values())]
    if len(best) > 1:
        raise SoldnerError(
            tr(
                "Several columns could be {name}: {columns}. Choose one, or rename the others."
            ).format(name=quote(role), columns=", ".join(quote(headings[place]) for place in best))
        )
    return best[0] if best else None
