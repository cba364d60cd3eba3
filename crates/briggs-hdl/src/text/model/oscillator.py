

_phase = 0


def reset():
    """Sets the phase to 0, as a reset of the core does. Each evaluation moves it on by its step."""
    global _phase
    _phase = 0
