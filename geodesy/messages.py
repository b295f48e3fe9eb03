"""The error type and the translation hook that every layer of the plugin shares.

The core knows nothing of Qt. The plugin hands it a translator; without one, texts stay English.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

_LONGEST_QUOTE = 60
_translate: Callable[[str], str] = str


class SoldnerError(ValueError):
    """Input that cannot be used. The message says what to change."""


def tr(text: str) -> str:
    """Return a literal text in the user's language."""
    return _translate(text)


def mark(text: str) -> str:
    """Mark a literal in a table for translation; `tr` translates it when it is shown."""
    return text


def set_translator(translate: Callable[[str], str] | None) -> None:
    """Route `tr` through `translate`, or back to English with None."""
    global _translate
    _translate = translate or str


def quote(value: object) -> str:
    """Return a user's value in quotation marks, on one line and short enough for a message."""
    text = "".join(c if c.isprintable() else " " for c in str(value)[: _LONGEST_QUOTE + 1])
    if len(text) > _LONGEST_QUOTE:
        text = text[:_LONGEST_QUOTE] + "…"
    return tr("“{text}”").format(text=text)


def none_of(value: object, choices: Iterable[str]) -> SoldnerError:
    """Return the error for a value that is not among the choices."""
    message = tr("{value} is none of these: {choices}.")
    return SoldnerError(message.format(value=quote(value), choices=", ".join(choices)))
