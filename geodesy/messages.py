"""The error type and the translation hook that every layer of the plugin shares.

The core knows nothing of Qt. The plugin hands it a translator; without one, texts stay English.
"""

from __future__ import annotations

import re
import string
from collections.abc import Callable, Iterable
from numbers import Integral, Real
from typing import Any

_LONGEST_QUOTE = 60
_translate: Callable[[str], str] = str
_decimal_mark = "."
_DECIMAL = re.compile(r"[+-]?[0-9]+\.[0-9]+(?:e[+-]?[0-9]+)?")
_UNIT_FOLLOWS = re.compile(r"\s?(?:[°′″%]|(?:[kcm]?m|ppm|m?gon)\b)")


class SoldnerError(ValueError):
    """Input that cannot be used. The message says what to change."""


class _Template(str):
    """A translated sentence whose `format` writes numbers with the language's decimal mark.

    Text is filled in as it is, since 239.30 may be a sheet, unless a unit follows it.
    """

    def format(self, *positional: Any, **named: Any) -> str:
        formatter = string.Formatter()
        parts = list(formatter.parse(self))
        written = []
        for (literal, name, spec, _), after in zip(parts, [*(part[0] for part in parts[1:]), ""]):
            written.append(literal)
            if name is not None:
                value = formatter.get_field(name or "0", positional, named)[0]
                text = format(value, spec or "")
                is_fraction = isinstance(value, Real) and not isinstance(value, Integral)
                if is_fraction or (_UNIT_FOLLOWS.match(after) and _DECIMAL.fullmatch(text)):
                    text = with_decimal_mark(text)
                written.append(text)
        return "".join(written)


def tr(text: str) -> str:
    """Return a literal text in the user's language."""
    translated = _translate(text)
    return _Template(translated) if _decimal_mark != "." and "{" in translated else translated


def with_decimal_mark(numbers: str) -> str:
    """Give numbers that the program has written the decimal mark of the user's language."""
    return numbers.replace(".", _decimal_mark)


def figure(value: Any, spec: str = "g") -> str:
    """Write a number for users, by a format specification, in their language.

    >>> figure(2.5, "+.2f")
    '+2.50'
    """
    return with_decimal_mark(format(value, spec))


def mark(text: str) -> str:
    """Mark a literal in a table for translation; `tr` translates it when it is shown."""
    return text


def set_translator(translate: Callable[[str], str] | None) -> None:
    """Route `tr` through `translate`, or back to English with None."""
    global _translate, _decimal_mark
    _translate = translate or str
    # A translation shows its decimal mark by the way it writes a half.
    _decimal_mark = "," if "," in _translate(mark("0.5")) else "."


def quote(value: object) -> str:
    """Return a user's value in quotation marks, on one line and short enough for a message."""
    text = with_decimal_mark(str(value)) if isinstance(value, float) else str(value)
    text = "".join(c if c.isprintable() else " " for c in text[: _LONGEST_QUOTE + 1])
    if len(text) > _LONGEST_QUOTE:
        text = text[:_LONGEST_QUOTE] + "…"
    return tr("“{text}”").format(text=text)


def none_of(value: object, choices: Iterable[str]) -> SoldnerError:
    """Return the error for a value that is not among the choices."""
    message = tr("{value} is none of these: {choices}.")
    return SoldnerError(message.format(value=quote(value), choices=", ".join(choices)))
