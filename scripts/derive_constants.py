"""Derive the polynomials of src/dsp/polynomials.h, and print that file.

Each is the minimax fit in relative error, by Remez exchange, with the fewest terms that bring the
error below the target for its precision.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import mpmath as mp

mp.mp.dps = 40
Number = Any  # mpmath has no type stubs
GRID_POINTS = 600
EXCHANGES = 6
TARGETS = {"float": 3e-8, "double": 6e-17}  # about half a rounding step


@dataclass(frozen=True)
class Curve:
    name: str
    meaning: str
    function: Callable[[Number], Number]
    end: Number  # the fit covers 0 to this


CURVES = [
    Curve("sine", "sin(pi f) / f in powers of f^2, for f up to 1/2",
          lambda z: mp.pi * mp.sincpi(mp.sqrt(z)), mp.mpf(1) / 4),
    Curve("rise", "(1 - exp(-x)) / x in powers of x, for x up to pi/2",
          lambda x: -mp.expm1(-x) / x if x else mp.mpf(1), mp.pi / 2),
]


def peaks_between_sign_changes(errors: list[Number]) -> list[int]:
    peaks = [0]
    for index, error in enumerate(errors):
        if (error < 0) != (errors[peaks[-1]] < 0):
            peaks.append(index)
        elif abs(error) > abs(errors[peaks[-1]]):
            peaks[-1] = index
    return peaks


def chebyshev_points(count: int, end: Number) -> list[Number]:
    return [end * (1 - mp.cospi(mp.mpf(i) / (count - 1))) / 2 for i in range(count)]


def minimax(curve: Curve, terms: int) -> tuple[list[Number], Number]:
    """Return the coefficients, highest power first, and the largest relative error."""
    grid = chebyshev_points(GRID_POINTS, curve.end)
    wanted = [curve.function(x) for x in grid]
    nodes = chebyshev_points(terms + 1, curve.end)
    for _ in range(EXCHANGES):
        rows = [[x**power for power in reversed(range(terms))] + [(-1)**i * curve.function(x)]
                for i, x in enumerate(nodes)]
        coefficients = list(mp.lu_solve(rows, [curve.function(x) for x in nodes]))[:terms]
        errors = [mp.polyval(coefficients, x) / y - 1 for x, y in zip(grid, wanted)]
        nodes = [grid[index] for index in peaks_between_sign_changes(errors)]
    return coefficients, max(abs(error) for error in errors)


def declaration(curve: Curve, real: str) -> str:
    terms = 2
    while (fit := minimax(curve, terms))[1] > TARGETS[real]:
        terms += 1
    coefficients, error = fit
    style = "{:.8e}F" if real == "float" else "{:.16e}"
    values = "".join(f"      {style.format(float(value))},\n" for value in coefficients)
    return (f"  // {curve.meaning}; relative error {float(error):.1e}.\n"
            f"  static constexpr std::array<{real}, {terms}> {curve.name}{{\n{values}  }};\n")


def header() -> str:
    tables = "".join(f"template <>\nstruct Polynomials<{real}> {{\n"
                     + "".join(declaration(curve, real) for curve in CURVES) + "};\n\n"
                     for real in TARGETS)
    return ("// Written by scripts/derive_constants.py. Highest power first.\n"
            "#pragma once\n\n#include <array>\n\nnamespace firstorder {\n\n"
            "template <class Real>\nstruct Polynomials;\n\n"
            f"// clang-format off\n{tables}// clang-format on\n\n}}  // namespace firstorder")


if __name__ == "__main__":
    print(header())
