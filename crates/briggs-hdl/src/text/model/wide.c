typedef struct { uint64_t high, low; } @_word;

static inline @_word @_halves(uint64_t high, uint64_t low)
{
    const @_word word = {high, low};
    return word;
}

static inline @_word @_from(uint64_t value) { return @_halves(0, value); }

static inline uint64_t @_low(@_word value) { return value.low; }

static inline @_word @_add(@_word a, @_word b)
{
    return @_halves(a.high + b.high + (a.low + b.low < a.low), a.low + b.low);
}

static inline @_word @_invert_if(int condition, @_word value)
{
    return condition ? @_halves(~value.high, ~value.low) : value;
}

static inline @_word @_up(@_word value, int count)
{
    if (count >= 64) { return @_halves(value.low << (count & 63), 0); }
    return @_halves(value.high << count | value.low >> 1 >> (63 - count), value.low << count);
}

static inline int @_bit(@_word value, int place)
{
    return (int)((place < 64 ? value.low : value.high) >> (place & 63) & 1u);
}

static inline @_word @_down(@_word value, int count)
{
    const uint64_t sign = 0u - (value.high >> 63), high = ((value.high ^ sign) >> (count & 63)) ^ sign;
    if (count >= 64) { return @_halves(sign, high); }
    return @_halves(high, value.low >> count | value.high << 1 << (63 - count));
}

static inline @_word @_parity(@_word a, @_word b, @_word c)
{
    return @_halves(a.high ^ b.high ^ c.high, a.low ^ b.low ^ c.low);
}

static inline @_word @_majority(@_word a, @_word b, @_word c)
{
    return @_halves((a.high & b.high) | (c.high & (a.high | b.high)),
                    (a.low & b.low) | (c.low & (a.low | b.low)));
}

static inline int @_is_zero(@_word value) { return (value.high | value.low) == 0; }

