/* Prints a digest of the results of `fitted` for all of its arguments. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#include "fitted.h"

static void send(int letter) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)letter;
}

int main(void) {
    uint32_t digest = 0;
    for (int32_t x = INT16_MIN; x <= INT16_MAX; x++) {
        digest = digest * 33 + (uint32_t)fitted((int16_t)x);
    }
    UCSR0B = 1 << TXEN0;
    send('=');
    for (int shift = 28; shift >= 0; shift -= 4) {
        int digit = (int)(digest >> shift & 15);
        send(digit < 10 ? '0' + digit : 'a' + digit - 10);
    }
    send('\n');
    /* With no interrupt to wake it, the simulator ends. */
    cli();
    sleep_cpu();
    return 0;
}
