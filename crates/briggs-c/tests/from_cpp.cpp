// The header compiles as C++11 and its functions link. The results are exact, or pi/2 in i3f13.
#include <briggs.h>

static_assert(BRIGGS_I16F16(-1.5) == -98304 && BRIGGS_U0F16(2) == 65535, "constants are worked out by the compiler");

int main() {
    int32_t log = 1;
    briggs_complex_i16f16 root = briggs_csqrt_i16f16({-4 * 65536, 0});
    bool agrees = briggs_exp_i16f16(0) == 65536
        && briggs_try_ln_i8f24(1 << 24, &log) == BRIGGS_OK && log == 0
        && briggs_try_ln_i8f24(-1, &log) == BRIGGS_DOMAIN
        && briggs_atan2_i1f15_i3f13(1000, 0) == 12868
        && root.re == 0 && root.im == 2 * 65536;
    return agrees ? 0 : 1;
}
