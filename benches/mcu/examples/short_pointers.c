/* Runs the function CALL on each row of "rows.h", and prints the four words that it leaves. A word
 * has 16 bytes, the lowest first. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>
#include <stdint.h>

void CALL(uint8_t words[64]);

static const uint8_t ROWS[][64] PROGMEM = {
#include "rows.h"
};

static void put(char letter) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = letter;
}

int main(void) {
    UCSR0B = 1 << TXEN0;
    for (unsigned row = 0; row < sizeof ROWS / sizeof *ROWS; row++) {
        uint8_t words[64];
        memcpy_P(words, ROWS[row], sizeof words);
        CALL(words);
        put('=');
        for (int digit = 0; digit < 128; digit++) {
            uint8_t nibble = words[digit / 2 ^ 15] >> (digit % 2 ? 0 : 4) & 15;
            put(nibble < 10 ? '0' + nibble : 'a' + nibble - 10);
        }
        put('\n');
    }
    /* The simulator stops at a sleep that nothing can end. */
    cli();
    sleep_cpu();
}
