"""Fits the rational functions of org.otobayes.math.Normal again, and measures their errors.

    pip install mpmath && python3 diagnostics/normal.py

Each is the least-squares fit of P/Q to a function, in relative error, at Chebyshev nodes. The
problem is made linear as P - fQ, and weighted again by the last Q until it settles (Sanathanan
and Koerner's iteration). It is ill-conditioned: fits that agree to 1e-15 differ in the fourth
figure of a coefficient, so Normal's own agree with these only that far. Either set may be used.
The script fails if Normal's are further than that from the fit, or less accurate than 1e-15.
"""

import re
import sys
from pathlib import Path

from mpmath import cos, erfc, erfinv, exp, fdot, log, lu_solve, matrix, mp, mpf, nstr, pi, polyval, sqrt

mp.dps = 160  # The normal equations square the condition number.
SOURCE = Path(__file__).parent.parent / "src/main/java/org/otobayes/math/Normal.java"


def mills_ratio(z):
    return sqrt(pi / 2) * erfc(z / sqrt(2)) * exp(z * z / 2)


def central_quantile(x):
    """The quantile over p - 1/2, where x = 3/16 - (p - 1/2)^2."""
    offset = sqrt(mpf(3) / 16 - x)
    return sqrt(2) * erfinv(2 * offset) / offset


def tail_quantile(x):
    """The upper quantile, where x = sqrt(-log p) - 3/2, by Newton's method."""
    minus_log_p = (x + 1.5) ** 2
    z = sqrt(2 * minus_log_p)
    for _ in range(10):
        z += (log(erfc(z / sqrt(2)) / 2) + minus_log_p) * mills_ratio(z)
    return z


# The function, the degrees of P and Q, and the map from (0, 1) to its range.
FITS = {
    "millsRatio": (mills_ratio, 9, 10, lambda t: 3 * t / (1 - t)),
    "centralQuantile": (central_quantile, 8, 8, lambda t: 3 * t / 16),
    "tailQuantile": (tail_quantile, 11, 10, lambda t: 1.5 * (mpf("27.4") / 1.5) ** t - 1.5),
}


def chebyshev(count):
    return [(1 + cos(pi * (i + 0.5) / count)) / 2 for i in range(count)]


def fit(function, above, below, nodes):
    """P and Q, highest power first. Q's constant is 1."""
    values = [function(x) for x in nodes]
    weights = [mpf(1)] * len(nodes)
    for _ in range(8):
        columns = [[w * x**k / y for x, y, w in zip(nodes, values, weights)] for k in range(above + 1)]
        columns += [[-w * x**k for x, w in zip(nodes, weights)] for k in range(1, below + 1)]
        products = matrix([[fdot(u, v) for v in columns] for u in columns])
        solution = list(lu_solve(products, matrix([fdot(u, weights) for u in columns])))
        p, q = solution[: above + 1][::-1], solution[above + 1 :][::-1] + [1]
        weights = [1 / polyval(q, x) for x in nodes]
    return p, q


def in_source(method):
    if method == "millsRatio":
        text = (SOURCE.parent / "internal" / "MillsRatio.java").read_text()
        sides = [re.search(side + r" = \{(.*?)\}", text, re.S)[1].split(",") for side in ("ABOVE", "BELOW")]
        return [[mpf(float(c)) for c in side if float(c) != 0] for side in sides]
    body = SOURCE.read_text().split(f"double {method}(double")[1].split("return above")[0]
    return [
        [mpf(float(c)) for c in re.findall(side + r" = (?:\w+ \* \w \+ )?([\d.e-]+);", body)]
        for side in ("above", "below")
    ]


def worst_error(p, q, points):
    return max(abs(polyval(p, x) / polyval(q, x) / y - 1) for x, y in points)


sound = True
for name, (function, above, below, place) in FITS.items():
    fitted = [[mpf(float(c)) for c in side] for side in fit(function, above, below, [place(t) for t in chebyshev(60)])]
    used = in_source(name)
    points = [(place(t), function(place(t))) for t in chebyshev(301)]
    gap = max(abs(a / b - 1) for a, b in zip(sum(fitted, []), sum(used, []), strict=True))
    error = worst_error(*used, points)
    print(f"{name}: relative error {nstr(error, 2)} in Normal and {nstr(worst_error(*fitted, points), 2)} fitted;"
          f" coefficients within {nstr(gap, 2)}")
    for side, coefficients in zip(("above", "below"), fitted):
        print(f"  {side}:", *map(float, coefficients))
    sound &= error < 1e-15 and gap < 1e-3
sys.exit(0 if sound else 1)
