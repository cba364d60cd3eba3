"""Sends a message through radio.v as an FM signal, and checks what the receiver makes of it."""

import logging
import math
import random
import struct
import sys
import warnings
from pathlib import Path

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotbext.axi import AxiStreamBus, AxiStreamSink, AxiStreamSource

# The bit-true models, which `run` generates beside the cores.
import detector
import mixer
import oscillator

warnings.filterwarnings("ignore", category=DeprecationWarning, module="cocotbext")

TURN = 1 << 16  # in a phase word
ONE = 1 << 14  # in a sample
CARRIER = round(0.21 * TURN)  # its step from one sample to the next
PACKETS = [256, 1, 100, 43, 400, 200]  # their lengths

# Two tones, in phase-word units a sample. The slow one winds the phase through many turns.
MESSAGE = [
    round(TURN * (0.05 * math.sin(math.tau * n / 500) + 0.02 * math.sin(math.tau * n / 37)))
    for n in range(sum(PACKETS))
]


def stream(kind, dut, prefix, seed):
    """A source or a sink that pauses on a quarter of the clocks."""
    logging.getLogger(f"cocotb.radio.{prefix}").setLevel(logging.WARNING)
    bus = AxiStreamBus.from_prefix(dut, prefix)
    end = kind(bus, dut.aclk, dut.aresetn, reset_active_level=False)
    pauses = random.Random(seed)
    end.set_pause_generator(iter(lambda: pauses.random() < 0.25, None))
    return end


async def through(source, sink, items, layouts):
    """Sends tuples in packets, and returns those that come back. `layouts` are theirs for struct."""
    items, received = iter(items), []
    for length in PACKETS:
        await source.send(b"".join(struct.pack(layouts[0], *next(items)) for _ in range(length)))
    for length in PACKETS:
        packet = list(struct.iter_unpack(layouts[1], bytes((await sink.recv()).tdata)))
        assert len(packet) == length, "a packet has lost its tlast"
        received += packet
    return received


def modelled_receiver(samples):
    """What the receiver of radio.v must give, bit for bit."""
    previous = 0
    for number, (re, im) in enumerate(samples):
        re, im = mixer.evaluate(re, im, -number * CARRIER % TURN)
        (phase,) = detector.evaluate(im, re)
        yield ((phase - previous + TURN // 2) % TURN - TURN // 2,)
        previous = phase


@cocotb.test(timeout_time=1, timeout_unit="ms")
@cocotb.parametrize(noise=[0, 16])
async def the_receiver_recovers_the_message(dut, noise):
    """The air halves the signal, and adds up to `noise` last places to each part."""
    dut.aresetn.value = 0
    dut.carrier.value = CARRIER
    Clock(dut.aclk, 10, unit="ns").start(start_high=False)
    transmitter = stream(AxiStreamSource, dut, "frequency", 1), stream(AxiStreamSink, dut, "sent", 2)
    receiver = stream(AxiStreamSource, dut, "antenna", 3), stream(AxiStreamSink, dut, "message", 4)
    await ClockCycles(dut.aclk, 2)
    dut.aresetn.value = 1

    sent = await through(*transmitter, [(CARRIER + m,) for m in MESSAGE], ("<H", "<hh"))
    air = random.Random(5)
    heard = [[part // 2 + air.randint(-noise, noise) for part in (cos, sin)] for sin, cos in sent]
    recovered = await through(*receiver, heard, ("<hh", "<h"))

    oscillator.reset()
    assert sent == [oscillator.evaluate(CARRIER + m) for m in MESSAGE]
    assert recovered == list(modelled_receiver(heard))

    # A step of the oscillator shows in the sample after it.
    errors = [found - wanted for (found,), wanted in zip(recovered[1:], MESSAGE)]
    ratio = 10 * math.log10(sum(m * m for m in MESSAGE) / sum(e * e for e in errors))
    worst = max(map(abs, errors))
    dut._log.info(f"recovered {len(errors)} samples: {ratio:.1f} dB above the error, worst {worst}")

    # Each part of a sample is out by under 1/2 from the oscillator, 1/2 from the halving, the noise,
    # and 1 from the mixer. That turns a vector of length 1/2, the detector adds under 1, and a
    # sample of the message is the difference of two phases.
    turned = math.asin(math.sqrt(2) * (2 + noise) / (ONE / 2)) / math.tau * TURN
    assert worst < 2 * (turned + 1)


if __name__ == "__main__":
    from cocotb_tools.check_results import get_results
    from cocotb_tools.runner import get_runner

    build = Path(sys.argv[1])
    cores = [build / f"{name}.v" for name in ("oscillator", "mixer", "detector")]
    runner = get_runner("icarus")
    sources = [Path(__file__).with_name("radio.v"), *cores]
    runner.build(sources=sources, hdl_toplevel="radio", build_dir=build, always=True)
    tests, failures = get_results(runner.test(hdl_toplevel="radio", test_module="test_radio"))
    sys.exit(tests == 0 or failures > 0)
