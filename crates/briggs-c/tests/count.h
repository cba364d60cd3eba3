/* Counts instructions on a Cortex-M under QEMU, whose clock advances evenly with each one. */
#include <stdint.h>

/* Makes a call, and gives the ticks of the clock that it took. An unaligned access in the call faults. */
uint32_t ticks_of(void (*call)(void *const *), void *const *at);

/* The instructions of so many calls that took so many ticks in all, less those of the counting. */
unsigned long instructions_in(uint32_t ticks, uint32_t calls);
