/* A motor controller's Park transform and its inverse, in Q15. `cargo xtask c park` runs it.
 *
 * The transform turns the stator's currents (alpha, beta) back by the rotor's angle, into (d, q), where
 * they are steady and can be regulated. Turning a vector is multiplying it by a complex number of
 * length 1, so one sine and cosine serve both ways. */
#include <briggs.h>
#include <stdio.h>
#include <stdlib.h>

typedef briggs_complex_i1f15 vector;

/* cos + i sin of an encoder's count, of which 65,536 make a turn. */
static vector direction(uint16_t angle) {
    briggs_pair_i1f15 sin_cos = briggs_sin_cos_turns_u0f16_i1f15(angle);
    return (vector){sin_cos.second, sin_cos.first};
}

static vector park(vector stator, vector rotor) {
    /* Q15 holds -1 but not +1. */
    int16_t minus_sin = rotor.im == INT16_MIN ? INT16_MAX : (int16_t)-rotor.im;
    return briggs_cmul_i1f15(stator, (vector){rotor.re, minus_sin});
}

static vector inverse_park(vector dq, vector rotor) {
    return briggs_cmul_i1f15(dq, rotor);
}

static int larger(int a, int b) {
    return a > b ? a : b;
}

int main(void) {
    const vector current = {19661, -9830}; /* 0.6 and -0.3 */
    int drift = 0;
    for (uint32_t angle = 0; angle <= UINT16_MAX; angle++) {
        vector rotor = direction((uint16_t)angle);
        vector dq = park(current, rotor);
        /* The current regulators would go here. */
        vector back = inverse_park(dq, rotor);
        drift = larger(drift, larger(abs(back.re - current.re), abs(back.im - current.im)));
        if (angle % 16384 == 8192) {
            printf("at %3d degrees:\td = %6d, q = %6d\n", (int)(angle * 360 / 65536), dq.re, dq.im);
        }
    }
    printf("Park and its inverse, at all 65,536 angles:\tback within %d ULP\n", drift);
    return drift <= 2 ? EXIT_SUCCESS : EXIT_FAILURE;
}
