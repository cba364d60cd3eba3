/* Makes the calls that `cargo xtask c check` recorded, and holds each to its expected result.
 *
 * A record has a block of memory as it is before the call and as it must be after. The arguments, the
 * arrays and the returned value all lie in that block, with gaps between them. So one comparison shows
 * a wrong result, a wrong status, a changed input and a write out of bounds. Where a function promises only
 * a bound, a third block has another value that each number may take. */
#include <briggs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct function {
    const char *name;
    /* Takes its arguments from at[1] on, and stores what is returned in at[0]. */
    void (*call)(void *const *at);
};

#include "functions.inc"

enum { PLACES = 6, FUNCTION_COUNT = sizeof FUNCTIONS / sizeof *FUNCTIONS };

struct record {
    uint32_t function, size;
    /* The bytes of a number in the third block, or 0 if there is none. */
    uint32_t unit;
    /* Offsets into the block. UINT32_MAX stands for a null pointer. */
    uint32_t places[PLACES];
};

#ifdef COUNTS_INSTRUCTIONS
#include "count.h"
#else
static uint32_t ticks_of(void (*call)(void *const *), void *const *at) {
    call(at);
    return 0;
}

static unsigned long instructions_in(uint32_t ticks, uint32_t calls) {
    (void)ticks, (void)calls;
    return 0;
}
#endif

static struct {
    uint32_t calls, ticks, most_ticks;
} tallies[FUNCTION_COUNT];

/* Reads the third block, and expects each number of it that the call has left in memory. */
static int allow_others(const struct record *record, FILE *file, const unsigned char *memory,
                        unsigned char *expected) {
    for (uint32_t i = 0; record->unit && i < record->size; i += record->unit) {
        unsigned char other[8];
        if (!fread(other, record->unit, 1, file)) {
            return 0;
        }
        if (memcmp(memory + i, other, record->unit) == 0) {
            memcpy(expected + i, other, record->unit);
        }
    }
    return 1;
}

/* Makes the call whose memory comes next in the file, and says whether it did as it should. */
static int replay(const struct record *record, FILE *file) {
    const struct function *function = &FUNCTIONS[record->function];
    unsigned char *memory = malloc(record->size), *expected = malloc(record->size);
    int agrees = memory && expected && fread(memory, record->size, 1, file) &&
                 fread(expected, record->size, 1, file);
    if (agrees) {
        void *at[PLACES];
        for (int i = 0; i < PLACES; i++) {
            at[i] = record->places[i] == UINT32_MAX ? NULL : memory + record->places[i];
        }
        uint32_t ticks = ticks_of(function->call, at);
        tallies[record->function].ticks += ticks;
        if (ticks > tallies[record->function].most_ticks) {
            tallies[record->function].most_ticks = ticks;
        }
        tallies[record->function].calls++;
        agrees = allow_others(record, file, memory, expected) && memcmp(memory, expected, record->size) == 0;
        for (uint32_t i = 0; !agrees && i < record->size; i++) {
            if (memory[i] != expected[i]) {
                printf("%s differs in its call %lu: byte %lu is %02x, not %02x\n",
                       function->name, (unsigned long)tallies[record->function].calls,
                       (unsigned long)i, memory[i], expected[i]);
                break;
            }
        }
    } else {
        printf("a call of %s could not be loaded\n", function->name);
    }
    free(expected);
    free(memory);
    return agrees;
}

int main(void) {
    FILE *file = fopen(RECORDS, "rb");
    if (!file) {
        puts("could not open " RECORDS);
        return EXIT_FAILURE;
    }
    struct record record;
    int agrees = 1;
    while (agrees && fread(&record, sizeof record, 1, file)) {
        agrees = replay(&record, file);
    }
    fclose(file);
    for (int i = 0; agrees && i < FUNCTION_COUNT; i++) {
        printf("%s\t%lu\t%lu\t%lu\n", FUNCTIONS[i].name, (unsigned long)tallies[i].calls,
               instructions_in(tallies[i].ticks, tallies[i].calls), instructions_in(tallies[i].most_ticks, 1));
    }
    return agrees ? EXIT_SUCCESS : EXIT_FAILURE;
}
