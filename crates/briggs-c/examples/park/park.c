/* The loop that runs in the PWM interrupt. `cargo xtask c park` runs it against a simulated motor.
 *
 * The Park transform turns the stator's currents (alpha, beta) back by the rotor's angle, into (d, q), where
 * they are steady and can be regulated. Turning a vector is multiplying it by a complex number of length 1,
 * so one sine and cosine serve both ways.
 *
 * The angle and its sine come from faithful forms, and products have no slow arguments. So every tick takes
 * about as long as any other. */
#include "park.h"

static int32_t clamped(int64_t x, int32_t limit) {
    return x > limit ? limit : x < -limit ? -limit : (int32_t)x;
}

static int32_t sum(int32_t a, int32_t b) {
    return clamped((int64_t)a + b, INT32_MAX);
}

static int32_t difference(int32_t a, int32_t b) {
    return clamped((int64_t)a - b, INT32_MAX);
}

/* a + gain * b */
static vector plus_scaled(vector a, int32_t gain, vector b) {
    return (vector){sum(a.re, briggs_mul_i1f31(gain, b.re)), sum(a.im, briggs_mul_i1f31(gain, b.im))};
}

/* The Clarke transform: beta is (a + 2b) / sqrt(3). */
static vector from_phases(int32_t a, int32_t b) {
    const int32_t third_root = BRIGGS_I1F31(0.5773502692);
    int64_t beta = briggs_mul_i1f31(third_root, a) + 2 * (int64_t)briggs_mul_i1f31(third_root, b);
    return (vector){a, clamped(beta, INT32_MAX)};
}

/* Its inverse. Centring the three between the rails is space-vector modulation. */
static duties to_phases(vector voltage) {
    int32_t across = briggs_mul_i1f31(BRIGGS_I1F31(0.8660254038), voltage.im);
    int32_t a = voltage.re, b = across - a / 2, c = -across - a / 2;
    int32_t high = a > b ? a : b, low = a > b ? b : a;
    int32_t middle = (c > high ? c : high) / 2 + (c < low ? c : low) / 2;
    return (duties){a - middle, b - middle, c - middle};
}

/* A proportional and integral regulator. With each axis held to 0.4, no duty passes a rail. */
static int32_t regulated(int32_t *integral, int32_t error) {
    const int32_t limit = BRIGGS_I1F31(0.4);
    *integral = clamped((int64_t)*integral + briggs_mul_i1f31(BRIGGS_I1F31(0.05), error), limit);
    return clamped((int64_t)*integral + briggs_mul_i1f31(BRIGGS_I1F31(0.9), error), limit);
}

duties tick(current_loop *loop, int32_t current_a, int32_t current_b, vector wanted) {
    vector current = from_phases(current_a, current_b);

    /* The flux that the current does not account for is the magnet's, and points where the rotor does. */
    vector magnet = plus_scaled(loop->flux, BRIGGS_I1F31(-INDUCTANCE), current);
    uint32_t angle = briggs_faithful_phase_i1f31_u0f32(magnet.im, magnet.re) + loop->trim;
    briggs_pair_i1f31 sin_cos = briggs_faithful_sin_cos_turns_u0f32_i1f31(angle);

    vector dq = briggs_cmul_i1f31(current, (vector){sin_cos.second, difference(0, sin_cos.first)});
    vector push = {regulated(&loop->integral.re, difference(wanted.re, dq.re)),
                   regulated(&loop->integral.im, difference(wanted.im, dq.im))};
    vector voltage = briggs_cmul_i1f31(push, (vector){sin_cos.second, sin_cos.first});

    vector induced = plus_scaled(voltage, BRIGGS_I1F31(-RESISTANCE), current);
    loop->flux = plus_scaled(loop->flux, BRIGGS_I1F31(FLUX_PER_TICK), induced);
    loop->flux = plus_scaled(loop->flux, BRIGGS_I1F31(-LEAK), magnet);
    return to_phases(voltage);
}
