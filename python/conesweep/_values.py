"""Python's values to and from sweep's text, with every digit.

Decimal does the conversions, as int and str refuse more than 4,300 digits.
"""

import json
import operator
import os
import re
from collections.abc import Iterable, Mapping, Sequence, Sized
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Any


def integer(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        return int(Decimal(text))


def fraction(text: str) -> Fraction:
    """Reads a fraction as sweep writes it, such as "-3/7" or "5", however many digits it has."""
    if not re.fullmatch(r"-?[0-9]+(/[0-9]+)?", text):
        raise ValueError(f"{text[:40]!r} is not a fraction, such as '-3/7' or '5'")
    numerator, _, denominator = text.partition("/")
    return Fraction(integer(numerator), integer(denominator or "1"))


def decode(text: str | bytes) -> dict[str, Any]:
    fields: dict[str, Any] = json.loads(text, parse_int=integer)
    return fields


def encode(value: Any, place: str) -> str:
    """Returns YAML on one line, with a matrix as the list of its rows. Errors call the value `place`."""
    if hasattr(value, "tolist"):  # NumPy's arrays and scalars, and SymPy's matrices
        value = value.tolist()
    if value is None:
        return "null"
    if isinstance(value, bool):
        return str(value)  # as expressions spell it
    if isinstance(value, str | os.PathLike):
        return _quoted(os.fsdecode(value))
    if isinstance(value, Mapping):
        fields = (f"{_quoted(str(key))}: {encode(item, f'{place}[{key!r}]')}" for key, item in value.items())
        return "{" + ", ".join(sorted(fields)) + "}"
    with suppress(TypeError):
        return str(Decimal(operator.index(value)))
    # Not just any iterable: a set has no order, and a PARI matrix yields its columns.
    from_sage = isinstance(value, Iterable | Sized) and type(value).__module__.startswith("sage.")
    if from_sage or (isinstance(value, Sequence) and not isinstance(value, bytes | bytearray)):
        return "[" + ", ".join(encode(item, f"{place}[{i}]") for i, item in enumerate(value)) + "]"
    if isinstance(value, float):
        raise TypeError(f"{place} is the float {value}, which may have been rounded; give an integer, as in 10**6")
    raise TypeError(f"{place} is of type {type(value).__name__}; give integers, text, lists or an integer matrix")


def _quoted(text: str) -> str:
    """YAML refuses JSON's surrogate pairs, and changes some characters that JSON leaves bare."""
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in quoted)
