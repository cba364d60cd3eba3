/* What docs/c.md says of the edges of domains, and of moving from CMSIS-DSP, as plain numbers. */
#undef NDEBUG
#include <assert.h>
#include <briggs.h>

enum { ONE = 65536, PI = 205887, HALF_PI = 102944 }; /* in i16f16 */

static void where_there_is_no_value(void) {
    assert(briggs_acos_i16f16(-ONE - 1) == PI && briggs_acos_i16f16(ONE + 1) == 0);
    assert(briggs_asin_i16f16(-ONE - 1) == -HALF_PI && briggs_asin_i16f16(ONE + 1) == HALF_PI);
    assert(briggs_amplitude_to_db_i1f15_i8f8(-1) == INT16_MIN);
    assert(briggs_sqrt_i16f16(-1) == 0 && briggs_rsqrt_i16f16(-1) == INT32_MAX);
    assert(briggs_div_i16f16(ONE, 0) == INT32_MAX && briggs_div_i16f16(-1, 0) == INT32_MIN);
    assert(briggs_div_i16f16(0, 0) == 0 && briggs_pow_i16f16(-2 * ONE, ONE / 2) == 0);
}

/* CMSIS-DSP divides by N both ways. So a constant becomes one bin of its own size, and that bin a
 * constant N times smaller. */
static void transforms_as_cmsis_scales_them(void) {
    enum { LOG = 4, N = 1 << LOG };
    briggs_complex_i1f15 table[N], data[N];
    int32_t exponent;
    for (int i = 0; i < N; i++) {
        data[i] = (briggs_complex_i1f15){16000, 0};
    }
    assert(briggs_fill_fft_table_i1f15(table, N) == BRIGGS_OK);
    assert(briggs_fft_i1f15(table, N, data, N, &exponent) == BRIGGS_OK);
    assert(briggs_rescale_i1f15(data, exponent - LOG, N) == BRIGGS_OK && data[0].re == 16000);
    assert(briggs_inverse_fft_i1f15(table, N, data, N, &exponent) == BRIGGS_OK);
    assert(briggs_rescale_i1f15(data, exponent, N) == BRIGGS_OK && data[5].re == 16000 / N);
}

/* For arm_sin_q31 an argument of 1/4 is a quarter turn, and for arm_sin_cos_q31 one of -1/2 is -90 degrees. */
static void angles_as_cmsis_reads_them(void) {
    assert(briggs_sin_cos_turns_i1f31(1 << 29).first == INT32_MAX);
    assert(briggs_sin_cos_turns_u0f32_i1f31((uint32_t)(INT32_MIN / 2)).first == INT32_MIN);
}

int main(void) {
    where_there_is_no_value();
    transforms_as_cmsis_scales_them();
    angles_as_cmsis_reads_them();
    return 0;
}
