"""Array types, and evaluation in blocks that fit the processor's cache."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

Array = np.ndarray
#: A number, a sequence of numbers or an array. Arguments of this type broadcast together.
Values = Any

_BLOCK = 8192


def as_floats(*values: Values) -> list[Array]:
    """Return the values as float arrays of one shape."""
    return list(np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values)))


def in_blocks(formula: Callable[..., Sequence[Array]], *values: Values) -> list[Array]:
    """Apply a formula of many steps block by block, which keeps its temporaries in the cache.

    NaN passes through without a warning. Scalars in give scalars out.
    """
    arrays = as_floats(*values)
    flat = [array.reshape(-1) for array in arrays]
    size = flat[0].size
    results: list[Array] = []
    with np.errstate(all="ignore"):
        for start in range(0, max(size, 1), _BLOCK):
            block = slice(start, start + _BLOCK)
            parts = formula(*(array[block] for array in flat))
            results = results or [np.empty(size, part.dtype) for part in parts]
            for result, part in zip(results, parts):
                result[block] = part
    return [result.reshape(arrays[0].shape)[()] for result in results]


def polynomial(x: Values, coefficients: Sequence[Values]) -> Values:
    """Return c0 + c1·x + c2·x² + … by Horner's rule."""
    if len(coefficients) == 1:
        return coefficients[0]
    total = coefficients[-1] * x
    for coefficient in coefficients[-2:0:-1]:
        total += coefficient
        total *= x
    total += coefficients[0]
    return total
