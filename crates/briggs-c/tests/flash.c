/* Links the functions of one budget, or with CALLS of 0 none, so that they can be weighed. */
#include <briggs.h>

int main(void) {
    volatile int32_t x = 65536;
#if CALLS == 1
    x = briggs_exp_i16f16(x);
    x = briggs_ln_i16f16(x);
    x = briggs_sin_i16f16(x);
    x = briggs_cos_i16f16(x);
#elif CALLS == 2
    x = briggs_faithful_sin_cos_turns_u0f32_i1f31(briggs_faithful_phase_i1f31_u0f32(x, x)).first;
#endif
    return x == 0;
}
