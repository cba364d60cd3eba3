/* Prints the fewest and the most instructions that `fitted` takes, over all of its 65,536 arguments. */
#include <stdio.h>

#include "count.h"

RESULT fitted(ARGUMENT x);

/* A tick is not quite an instruction, so each count is the mean of so many calls, rounded. */
enum { CALLS = 8 };

static RESULT (*volatile callee)(ARGUMENT);
static volatile ARGUMENT argument;

/* A function of one instruction. */
__attribute__((naked)) static RESULT yardstick(__attribute__((unused)) ARGUMENT x) {
    __asm__("bx lr");
}

static void calls(void *const *at) {
    (void)at;
    for (int call = 0; call < CALLS; call++) {
        callee(argument);
    }
}

static unsigned long instructions(uint32_t ticks, uint32_t of_yardstick) {
    return (instructions_in(ticks, 1) - instructions_in(of_yardstick, 1) + CALLS / 2) / CALLS + 1;
}

int main(void) {
    callee = yardstick;
    uint32_t of_yardstick = ticks_of(calls, 0), least = UINT32_MAX, most = 0;
    callee = fitted;
    for (uint32_t pattern = 0; pattern <= UINT16_MAX; pattern++) {
        argument = (ARGUMENT)pattern;
        uint32_t ticks = ticks_of(calls, 0);
        least = ticks < least ? ticks : least;
        most = ticks > most ? ticks : most;
    }
    printf("%lu\t%lu\n", instructions(least, of_yardstick), instructions(most, of_yardstick));
    return 0;
}
