

def _wrap(value, bits):
    """The low bits of a value, as a signed number."""
    half = 1 << (bits - 1)
    return (value + half) % (2 * half) - half


def _field(value, bits):
    """The low bits of a value, as an unsigned number."""
    return value % (1 << bits)


def _times(one, other):
    return one * other


def _negate_if(condition, value):
    return -value if condition else value


def _invert_if(condition, value):
    return ~value if condition else value


def _argument(value, bits, is_signed):
    """A raw value, from itself or from its bit pattern. NumPy's integers will do."""
    value = value.__index__()
    if not (-(1 << (bits - 1)) if is_signed else 0) <= value < 1 << bits:
        raise ValueError(f"{value} does not fit the argument's {bits} bits")
    return _wrap(value, bits) if is_signed else value
@STATE@

def evaluate(@PARAMETERS@):
    """The raw results, as a tuple, for these raw arguments."""
    return evaluate_with_flags(@PARAMETERS@)[0]


def evaluate_with_flags(@PARAMETERS@):
    """That tuple, and the two flags of m_axis_tuser as an integer."""
@BODY@
