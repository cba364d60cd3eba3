typedef uint@BITS@_t @_word;

static inline @_word @_from(@_word value) { return value; }

static inline @_word @_low(@_word value) { return value; }

static inline @_word @_add(@_word a, @_word b) { return a + b; }

static inline @_word @_times(@_word a, @_word b) { return a * b; }

static inline @_word @_field(@_word value, int bits) { return value & ~(~(@_word)0 << bits); }

static inline @_word @_invert_if(int condition, @_word value) { return condition ? ~value : value; }

static inline @_word @_up(@_word value, int count) { return value << count; }

static inline int @_bit(@_word value, int place) { return (int)(value >> place & 1u); }

static inline @_word @_down(@_word value, int count)
{
    const @_word sign = 0u - (value >> (@BITS@ - 1));
    return ((value ^ sign) >> count) ^ sign;
}

static inline @_word @_parity(@_word a, @_word b, @_word c) { return a ^ b ^ c; }

static inline @_word @_majority(@_word a, @_word b, @_word c) { return (a & b) | (c & (a | b)); }

static inline int @_is_zero(@_word value) { return value == 0; }

