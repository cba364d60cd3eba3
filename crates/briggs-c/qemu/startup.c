/* Starts a C program on QEMU's Cortex-M boards. Its output and its exit status reach the host through
 * semihosting. A real board has its vendor's file in place of this one. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

extern char data_start[], data_end[], data_source[], bss_start[], bss_end[];
void initialise_monitor_handles(void);
int main(void);

void reset(void) {
#ifdef __ARM_FP
    /* The floating-point unit is off until CPACR grants access to it. */
    *(volatile uint32_t *)0xE000ED88 |= UINT32_C(0xF) << 20;
    __asm__ volatile("dsb\n\tisb");
#endif
    memcpy(data_start, data_source, (size_t)(data_end - data_start));
    memset(bss_start, 0, (size_t)(bss_end - bss_start));
    initialise_monitor_handles();
    int status = main();
    fflush(stdout);
    _exit(status);
}

static void fault(void) {
    static const char message[] = "the processor faulted\n";
    write(STDERR_FILENO, message, sizeof message - 1);
    _exit(1);
}

/* Reset, the non-maskable interrupt, and the hard fault that every other fault becomes. */
__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {reset, fault, fault};
