static inline @_word @_negate_if(int condition, @_word value)
{
    return @_add(@_invert_if(condition, value), @_from(condition != 0));
}

/* The low bits of a value, as a signed number. */
static inline @_word @_wrap(@_word value, int bits)
{
    return @_down(@_up(value, @BITS@ - bits), @BITS@ - bits);
}

/* The low bits of a value, as an unsigned number. */
static inline @_word @_below(@_word value, int bits)
{
    return @_add(value, @_negate_if(1, @_up(@_down(value, bits), bits)));
}

/* The carries of a row of full adders, with one more in the lowest place. */
static inline @_word @_carries(@_word a, @_word b, @_word c, int lowest)
{
    return @_add(@_up(@_majority(a, b, c), 1), @_from(lowest != 0));
}

/* Whether so many bits, from the one at `low` up, are all set or all clear. */
static inline int @_all(@_word value, int low, int count, int set)
{
    return @_is_zero(@_up(@_invert_if(set, @_down(value, low)), @BITS@ - count));
}

static inline int @_listed(uint32_t key, const uint32_t *list, uint32_t count)
{
    while (count > 1) {
        list += list[count >> 1] <= key ? count >> 1 : 0;
        count -= count >> 1;
    }
    return *list == key;
}

