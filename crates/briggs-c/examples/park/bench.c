/* Runs the loop of park.c against a motor in floating point, and counts the instructions of every tick. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "count.h"
#include "park.h"

#define TURN 6.283185307179586
#define ONE 2147483648.0
#define MAGNET 0.25
#define SPEED (TURN / 200) /* radians in a tick */
enum { TICKS = 4096 };

static const vector WANTED = {BRIGGS_I1F31(0), BRIGGS_I1F31(0.5)};

/* The arguments on which the correctly rounded phase and sine take over ten times their usual time. */
static const vector HARD_FLUXES[] = {{1080402425, 51831049}, {1708219775, 537561676}};
static const uint32_t HARD_ANGLES[] = {373488261, 700253563, 1447230085};

static current_loop loop;
static int32_t current_a, current_b;
static duties output;

static void interrupt(void *const *unused) {
    (void)unused;
    output = tick(&loop, current_a, current_b, WANTED);
}

static unsigned long counted_tick(void) {
    return instructions_in(ticks_of(interrupt, NULL), 1);
}

static unsigned long larger(unsigned long a, unsigned long b) {
    return a > b ? a : b;
}

/* The slowest of the ticks in which the observer meets a hard flux, and its angle is trimmed to a hard one. */
static unsigned long worst_on_hard_cases(void) {
    unsigned long worst = 0;
    current_a = current_b = 0;
    for (size_t i = 0; i < sizeof HARD_FLUXES / sizeof *HARD_FLUXES; i++) {
        for (size_t j = 0; j < sizeof HARD_ANGLES / sizeof *HARD_ANGLES; j++) {
            loop.flux = HARD_FLUXES[i];
            loop.trim = HARD_ANGLES[j] - briggs_faithful_phase_i1f31_u0f32(loop.flux.im, loop.flux.re);
            worst = larger(worst, counted_tick());
        }
    }
    return worst;
}

int main(void) {
    /* The leak makes the observer's angle lead the rotor's. */
    loop.trim = -(uint32_t)(atan(LEAK / SPEED) / TURN * 2 * ONE);
    double alpha = 0, beta = 0, cosine = 1, sine = 0;
    unsigned long total = 0, worst = 0;
    for (int n = 1; n <= TICKS; n++) {
        current_a = (int32_t)(alpha * ONE);
        current_b = (int32_t)((sqrt(3) * beta - alpha) / 2 * ONE);
        unsigned long instructions = counted_tick();
        total += instructions;
        worst = larger(worst, instructions);

        double a = output.a / ONE, b = output.b / ONE, c = output.c / ONE;
        double next_cosine = cos(n * SPEED), next_sine = sin(n * SPEED);
        alpha += (FLUX_PER_TICK * ((2 * a - b - c) / 3 - RESISTANCE * alpha) - MAGNET * (next_cosine - cosine)) / INDUCTANCE;
        beta += (FLUX_PER_TICK * ((b - c) / sqrt(3) - RESISTANCE * beta) - MAGNET * (next_sine - sine)) / INDUCTANCE;
        cosine = next_cosine;
        sine = next_sine;
    }
    double d = alpha * cosine + beta * sine, q = beta * cosine - alpha * sine;
    unsigned long hard = worst_on_hard_cases(), mean = total / TICKS;
    printf("the motor's currents, wanted at 0 and 500 thousandths:\td = %ld, q = %ld\n", lround(1000 * d), lround(1000 * q));
    printf("instructions in a tick:\tmean %lu, worst %lu, worst on the hard cases %lu\n", mean, worst, hard);
    int is_regulated = hypot(d - WANTED.re / ONE, q - WANTED.im / ONE) < 0.01;
    return is_regulated && 10 * larger(worst, hard) <= 11 * mean ? EXIT_SUCCESS : EXIT_FAILURE;
}
