/* What docs/c.md says of constants, of the edges of domains, of signals, and of moving from CMSIS-DSP, as plain numbers. */
#undef NDEBUG
#include <assert.h>
#include <briggs.h>

enum { ONE = 65536, PI = 205887, HALF_PI = 102944 }; /* in i16f16 */

static void constants(void) {
    /* Being static, they must be worked out by the compiler. */
    static const int16_t ties[] = {BRIGGS_I8F8(0.5 / 256), BRIGGS_I8F8(1.5 / 256), BRIGGS_I8F8(-2.5 / 256), BRIGGS_I8F8(-3.5 / 256)};
    static const int64_t wide[] = {BRIGGS_I32F32(-0.75), BRIGGS_I32F32(2147483648.0), BRIGGS_I32F32(-1e30)};
    assert(ties[0] == 0 && ties[1] == 2 && ties[2] == -2 && ties[3] == -4);
    assert(wide[0] == -3 * (INT64_C(1) << 30) && wide[1] == INT64_MAX && wide[2] == INT64_MIN);
    assert(BRIGGS_I16F16(3.14159265) == PI && BRIGGS_I16F16(-1.57079633) == -HALF_PI && BRIGGS_I16F16(2 - 1) == ONE);
    assert(BRIGGS_I1F15(1) == INT16_MAX && BRIGGS_I1F15(0.99999) == INT16_MAX && BRIGGS_I1F15(-1) == INT16_MIN);
    assert(BRIGGS_U0F32(0.75) == 0xC0000000 && BRIGGS_U0F32(-0.1) == 0 && BRIGGS_U0F16(1) == UINT16_MAX);
}

/* A tone of amplitude 1/4 in bin 4, under a flat window of 1/2, is at 20 log10(1/8) = -18.06 dB. */
static void a_level_from_real_samples(void) {
    enum { LOG = 4, N = 1 << LOG };
    briggs_complex_i1f15 table[N];
    int16_t samples[N], window[N], levels[N / 2];
    int32_t up, exponent;
    for (int i = 0; i < N; i++) {
        samples[i] = i % 2 ? 0 : i % 4 ? BRIGGS_I1F15(-0.25) : BRIGGS_I1F15(0.25);
        window[i] = BRIGGS_I1F15(0.5);
    }
    assert(briggs_fill_fft_table_i1f15(table, N) == BRIGGS_OK);
    assert(briggs_shift_up_i1f15(samples, N, &up) == BRIGGS_OK);
    assert(briggs_apply_window_i1f15(samples, window, samples, N) == BRIGGS_OK);
    assert(briggs_real_fft_i1f15(table, N, samples, N, &exponent) == BRIGGS_OK);
    const briggs_complex_i1f15 *bins = (const briggs_complex_i1f15 *)samples;
    assert(briggs_decibels_i1f15_i8f8(bins, up + exponent - (LOG - 1), levels, N / 2) == BRIGGS_OK);
    assert(levels[4] == BRIGGS_I8F8(-18.0618) && levels[3] == INT16_MIN);
}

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
    constants();
    a_level_from_real_samples();
    where_there_is_no_value();
    transforms_as_cmsis_scales_them();
    angles_as_cmsis_reads_them();
    return 0;
}
