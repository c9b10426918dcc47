"""The numbers of Python, NumPy, SymPy and Sage, to exact integers and to decimal text."""

from __future__ import annotations

import numbers
import operator
import re
from decimal import Decimal
from typing import Any, SupportsInt, cast


# Python's own conversions refuse more than 4300 digits. These two ignore the decimal context.
def from_digits(text: str) -> int:
    return int(text) if len(text) < 600 else int(Decimal(text))


def to_digits(n: int) -> str:
    return f"{Decimal(n):f}"


def integer(value: Any, what: str) -> int:
    """The value as Python's integer. `what` names it in the error."""
    if (ring := _ring_of_residues(value)) is not None:
        raise ValueError(f"{what} must be an integer, and not a residue in {ring}")
    try:
        if not isinstance(value, bool):
            return operator.index(value)
    except TypeError:
        pass
    raise ValueError(f"{what} must be an integer, and not a {type(value).__name__}")


def _ring_of_residues(value: Any) -> object | None:
    """Sage's residues can index a list, so only their ring tells them from integers."""
    ring = value.parent() if callable(getattr(value, "parent", None)) else None
    characteristic = getattr(ring, "characteristic", None)
    return ring if characteristic is not None and characteristic() != 0 else None


def seconds(effort: Any) -> float:
    """A real number of any library. One that no float holds is as good as infinite."""
    refusal = ValueError(f"effort must be a number of seconds, and not a {type(effort).__name__}")
    if isinstance(effort, (bool, str, bytes)) or _ring_of_residues(effort) is not None:
        raise refusal
    try:
        return float(effort)
    except OverflowError:
        return float("inf" if effort > 0 else "-inf")
    except TypeError:
        raise refusal from None


def height_text(height: Any) -> str:
    """A real number of any library, as the solver reads a height. That rounds it down."""
    if isinstance(height, bool) or _ring_of_residues(height) is not None:
        raise ValueError(f"height must be a real number, and not a {type(height).__name__}")
    try:
        return to_digits(operator.index(height))
    except TypeError:
        pass
    if isinstance(height, numbers.Rational):
        return to_digits(int(cast(SupportsInt, height)))
    # 1e30 is meant as the power of ten that it prints as, and not as the nearest binary number.
    printed = repr(float(height)) if isinstance(height, float) else str(height)
    if not re.fullmatch(r"-?\d+\.?\d*([eE][-+]?\d{1,9})?", printed):
        raise ValueError(f"height must be a finite real number, such as 1e30, not {printed:.40}")
    if Decimal(printed) < 1:
        raise ValueError("a height must be at least 1")
    return f"{Decimal(printed):e}"
