#!/usr/bin/env python3
"""Writes cases.tsv and kernels.tsv beside this script, with mpmath. Run it with no arguments."""

import random
import re
from pathlib import Path

from mpmath import mp, mpf

mp.prec = 17000
random.seed(1)
HERE = Path(__file__).parent
MODES = ["nearest", "half-up", "half-away", "down", "up", "toward-zero"]

# Each function by its textbook definition. A complex or infinite value means that there is no case.
FUNCTIONS = {name: getattr(mp, name) for name in (
    "exp ln log10 sqrt hypot sinh cosh tanh asinh acosh atanh sin cos tan asin acos atan atan2 log".split())}
FUNCTIONS.update(
    exp2=lambda x: 2**x, exp10=lambda x: 10**x, exp_m1=mp.expm1, ln_1p=mp.log1p,
    log2=lambda x: mp.log(x, 2), pow=lambda x, y: x**y, powi=lambda x, y: x**y,
    mul=lambda x, y: x * y, div=lambda x, y: x / y, recip=lambda x: 1 / x,
    rsqrt=lambda x: 1 / mp.sqrt(x), cbrt=lambda x: mp.sign(x) * mp.cbrt(abs(x)),
    sigmoid=lambda x: 1 / (1 + mp.exp(-x)), softplus=lambda x: mp.ln(1 + mp.exp(x)),
    logit=lambda x: mp.ln(x / (1 - x)), to_degrees=mp.degrees, to_radians=mp.radians,
    atan2_turns=lambda y, x: mp.atan2(y, x) / (2 * mp.pi), phase=lambda y, x: mp.atan2(y, x) / (2 * mp.pi),
    atan2_degrees=lambda y, x: mp.degrees(mp.atan2(y, x)),
    amplitude_to_db=lambda x: 20 * mp.log10(x), power_to_db=lambda x: 10 * mp.log10(x),
    db_to_amplitude=lambda x: 10**(x / 20), db_to_power=lambda x: 10**(x / 10),
    erf=mp.erf, erfc=mp.erfc, normal_cdf=mp.ncdf, sinc=mp.sincpi,
    silu=lambda x: x / (1 + mp.exp(-x)), gelu=lambda x: x * mp.ncdf(x),
    mul_add=lambda a, b, c: a * b + c, mul_div=lambda a, b, c: a * b / c,
)
OWN = dict(floor=mp.floor, mod=lambda a, b: a - b * mp.floor(a / b), i0=lambda x: mp.besseli(0, x))
BINARY = "hypot atan2 log pow mul div atan2_turns phase atan2_degrees".split()


def value(formula, x):
    """Python's ** has the precedence of ^, so its parser is the oracle for ours."""
    python = re.sub(r"(?<![\w.])\d[\d.]*(e-?\d+)?", lambda m: f"mpf('{m[0]}')", formula).replace("^", "**")
    return eval(python, dict(FUNCTIONS, **OWN, mpf=mpf, pi=+mp.pi, e=+mp.e, x=x))


def rounded(scaled, mode):
    floor = int(mp.floor(scaled))
    if mode in MODES[:3]:
        return int(mp.floor(scaled + 0.5))
    return floor + (mode == "up" or mode == "toward-zero" and scaled < 0)


def case(formula, raw, frac, bits, out_frac, mode):
    """A line of cases.tsv, unless the value is undefined or on a boundary. Those are worked by hand."""
    try:
        scaled = value(formula, mp.ldexp(raw, -frac)) * mpf(2)**out_frac
    except ZeroDivisionError:
        return None
    if not isinstance(scaled, mpf) or not abs(scaled) < 2**200 or abs(2 * scaled - mp.nint(2 * scaled)) < mpf(2)**-16000:
        return None
    result = max(-2**(bits - 1), min(2**(bits - 1) - 1, rounded(scaled, mode)))
    return "\t".join(map(str, [formula, raw, frac, bits, out_frac, mode, result]))


def random_cases(formula, count):
    found = []
    for _ in range(20 * count):
        bits = random.choice([16, 32, 64, 128])
        frac = bits - random.choice([1, 2, 4, 7])
        raw = random.randrange(-2**(bits - 1), 2**(bits - 1)) >> random.choice([0, 0, 0, bits // 2, bits - 4])
        found += filter(None, [case(formula, raw, frac, bits, bits - 10, random.choice(MODES))])
        if len(found) == count:
            break
    return found


def random_formula(depth):
    if depth == 0:
        return random.choice(["x", "x", "x", "pi", "e", "2", "0.3", "1.25e1"])
    a, b = random_formula(depth - 1), random_formula(random.randrange(depth))
    function = random.choice("sin cos tan atan tanh asinh sigmoid cbrt abs".split())
    return random.choice([f"{a} + {b}", f"{a} - {b}", f"{a}*{b}", f"({a})/(0.7 + abs({b}))", f"-({a})^2",
                          f"{function}({a})", f"min({a}, {b})", f"max({a}, {b})", f"(1.5 + sin({a}))^-cos({b})"])


lines = []
for name in FUNCTIONS:
    if name == "powi":
        calls = ["powi(x, 3)", "powi(x + pi, -5)"]
    elif name in ["mul_add", "mul_div"]:
        calls = [f"{name}(x, 1.7, x - pi/5)"]
    elif name in BINARY:
        calls = [f"{name}(x, 1.7)", f"{name}(1.3, x)", f"{name}(x, x - pi/5)"]
    else:
        calls = [f"{name}(x)", f"{name}(x*pi/3)"]
    for call in calls:
        lines += random_cases(call, 4)
for _ in range(250):
    lines += random_cases(random_formula(3), 1)
for formula in ["2^-x^2", "2^3^x", "-x^2", "1 - x - x/3/x*7", "65535*(x/255)^2.2"]:
    lines += random_cases(formula, 3)

# Cancellation, which only the later passes survive.
for formula in ["(exp(x) - 1 - x)/x^2", "(sin(x) - x + x^3/6)/x^5", "(1 - cos(x))/x^2", "(x - ln(1 + x))/x^2",
                "(x - atan(x))/x^3", "(sqrt(1 + x) - 1)/x", "(tanh(x) - x)/x^3", "(asin(x) - x)/x^3"]:
    for frac in [20, 50, 128, 256]:
        lines += filter(None, [case(formula, random.choice([1, -3, 77]), frac, 128, 120, random.choice(MODES))])
for call in ["exp(x)", "ln(x)", "sin(x)", "cos(x)", "atan(x)", "sqrt(x)"]:
    for digits in [30, 80, 250, 900]:
        near = mp.nstr(value(call, mpf(11) / 4), digits)
        lines.append(case(f"({call} - {near})*1e{digits}", 11, 2, 64, 40, random.choice(MODES)))
for digits in [30, 250, 900]:
    lines.append(case(f"erfc(x)*1e{digits}", int(4 * mp.sqrt(digits * mp.ln(10))), 2, 64, 40, "nearest"))
# Large steps on the way to a small result, and formats whose point lies outside the word.
for formula, raw, frac in [("sin(x)", 2**126 + 1, -200), ("cos(1e900*x)", 3, 0), ("ln(1 + exp(x))/x + pi", 2**31, 0),
                           ("1.0001^x", 30000, 0), ("(1 + 1/x)^x", 2**100, 0), ("(-1 - 1/x)^(x + 1)", 2**40, 0)]:
    lines.append(case(formula, raw, frac, 64, 56, "nearest"))
for mode in MODES:
    lines += [case("sin(x)", 6711, 26, 16, 26, mode), case("-exp(x)", 47, 3, 8, -2, mode)]

kernels = "# From cases.py. In hex: kernel, x 2^56, and the floor of its value 2^16448.\n"
for name, low, high in [("Exp", -0.5, 0.5), ("Ln", 0.75, 2), ("Sin", -1, 1), ("Atan", -1, 1)]:
    low, high = int(low * 2**56), int(high * 2**56)
    for raw in [low + 1, high, random.randrange(low, high), random.randrange(low, high)]:
        kernels += f"{name}\t{raw:x}\t{int(mp.floor(mp.ldexp(FUNCTIONS[name.lower()](mp.ldexp(raw, -56)), 16448))):x}\n"
(HERE / "kernels.tsv").write_text(kernels)

# The functions that only formulas have.
for call in ["i0(x)", "i0(x*pi/3)", "i0(90*x)*exp(-abs(90*x))", "floor(9*x)/7", "floor(exp(x))/7", "mod(x, 0.3)", "mod(e, x)"]:
    lines += random_cases(call, 4)
lines.append(case("(i0(x) - 1)/x^2", 3, 200, 64, 56, "down"))
# Values so near a boundary that 4,096 bits take them for it.
for formula, raw, out_frac, mode in [
    ("ln(erf(x+1)-erf(x))", 60, 16, "nearest"), ("127.5*sinh(x)/cosh(x)", 2000, 0, "nearest"),
    ("exp(x)/(1+exp(x))", 4000, 16, "down"), ("ln(1 + exp(x)) - x", 3000, 16, "up"),
    ("ln(exp_m1(x) - exp_m1(x - 1))", -3000, 16, "nearest"), ("floor(exp(x)/(1+exp(x))) + 0.3", 3000, 0, "up"),
    ("sin(x) + 1e-1500 - sin(x)", 1, 16, "up"), ("sin(x + 1e-1500)^2 + cos(x)^2", 1, 16, "up"),
    ("2*atan(x*1e1500)/pi", 1, 16, "down"), ("1 + sin(tan(x*1e-200)) - tan(sin(x*1e-200))", 1, 16, "down"),
    ("sin(x*1e2000)", 1, 16, "nearest"),
]:
    lines.append(case(formula, raw, 0, 32, out_frac, mode))

header = "# From cases.py. x and the result are signed raw integers.\n"
header += "# formula\tx\tits fraction bits\tbits of the result\tits fraction bits\trounding\tresult\n"
(HERE / "cases.tsv").write_text(header + "".join(line + "\n" for line in lines))
