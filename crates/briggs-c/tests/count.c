#include "count.h"

/* SysTick counts down, in 24 bits. */
#define SYSTICK ((volatile struct { uint32_t control, reload, current; } *)0xE000E010)
enum { TICK_MASK = 0xFFFFFF, ENABLED_ON_CORE_CLOCK = 5 };

/* With this bit of the configuration register set, an unaligned access faults, as in some external memories
 * it always does. The C library's own routines make such accesses, so the bit is set only for a call. */
#define CONFIGURATION (*(volatile uint32_t *)0xE000ED14)
enum { TRAP_UNALIGNED = 8 };

/* A call is not a whole number of ticks, so each yardstick is the sum of many. */
enum { TRIALS = 64, NOPS = 1000 };

__attribute__((noinline)) uint32_t ticks_of(void (*call)(void *const *), void *const *at) {
    if (!(SYSTICK->control & 1)) {
        SYSTICK->reload = TICK_MASK;
        SYSTICK->control = ENABLED_ON_CORE_CLOCK;
        while (SYSTICK->current == 0) {
            /* The timer loads on its first tick. */
        }
    }
    uint32_t configuration = CONFIGURATION;
    CONFIGURATION = configuration | TRAP_UNALIGNED;
    uint32_t start = SYSTICK->current;
    call(at);
    uint32_t ticks = (start - SYSTICK->current) & TICK_MASK;
    CONFIGURATION = configuration;
    return ticks;
}

static void nothing(void *const *at) {
    (void)at;
}

static void nops(void *const *at) {
    (void)at;
    __asm__ volatile(".rept %c0\n\tnop\n\t.endr" : : "i"(NOPS));
}

static uint64_t ticks_of_trials(void (*call)(void *const *)) {
    uint64_t ticks = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        ticks += ticks_of(call, 0);
    }
    return ticks;
}

unsigned long instructions_in(uint32_t ticks, uint32_t calls) {
    static uint64_t idle, busy;
    if (!busy) {
        idle = ticks_of_trials(nothing);
        busy = ticks_of_trials(nops) - idle;
    }
    return (unsigned long)(((uint64_t)ticks * TRIALS - idle * calls) * NOPS / busy);
}
