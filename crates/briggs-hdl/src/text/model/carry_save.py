

def _below(value, bits):
    """The low bits of a value, as an unsigned number."""
    return value % (1 << bits)


def _parity(a, b, c):
    return a ^ b ^ c


def _carries(a, b, c, lowest):
    """The carries of a row of full adders, with one more in the lowest place."""
    return 2 * (a & b | c & (a | b)) + bool(lowest)
