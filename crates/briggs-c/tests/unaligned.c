/* Loads a word from an odd half-word during a counted call, which must fault. */
#include "count.h"

static void load(void *const *at) {
    (void)*(volatile uint32_t *)at[0];
}

int main(void) {
    static uint32_t words[2];
    void *at[] = {(char *)words + 2};
    ticks_of(load, at);
    return 0;
}
