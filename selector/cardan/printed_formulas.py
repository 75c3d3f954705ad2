"""The catalogue's formulas as text, with the constants of `calculations.cardan.formulas`.

Called without figures, a function gives the formula in symbols. Called with them, it gives the same
text with the figures inserted, so the two cannot differ.
"""

from fractions import Fraction

from calculations.cardan import formulas
from calculations.driveline.formulas import MASS_ROOT
from selector.wording.display import Display


def life_exponent() -> str:
    return str(Fraction(formulas.LIFE_EXPONENT).limit_denominator(1000))


def torque(d: Display, power: str = "P", speed: str = "n_A") -> str:
    return f"{d.constant(formulas.TORQUE_CONSTANT)} · {power} / {speed}"


def life(d: Display, wear: str = "n_A · β_A · K_B", rating: str = "CR", torque: str = "M_A") -> str:
    constant = d.constant(formulas.LIFE_CONSTANT)
    return f"{constant} / ({wear}) · ({rating} / {torque})^({life_exponent()})"


def critical_speed(
    d: Display, outer: str = "d_a", inner: str = "d_i", span: str = "LB_max − 2E"
) -> str:
    return f"{d.constant(formulas.CRITICAL_SPEED_CONSTANT)} · √({outer}² + {inner}²) / ({span})²"


def speed_angle_limit(d: Display, product: float, mass: str = "m") -> str:
    return f"{d.constant(product)} / {mass}^(1/{MASS_ROOT})"
