/* Links exp, ln, sin and cos if CALLS is 1, so that they can be weighed. */
#include <briggs.h>

int main(void) {
    volatile int32_t x = 65536;
#if CALLS
    x = briggs_exp_i16f16(x);
    x = briggs_ln_i16f16(x);
    x = briggs_sin_i16f16(x);
    x = briggs_cos_i16f16(x);
#endif
    return x == 0;
}
