/* One function and all that it reaches, to be weighed. */
OUTPUT_FORMAT("elf32-littlearm")
SECTIONS {
  .text : { *(.text* .rodata*) }
  /DISCARD/ : { *(.ARM.exidx*) }
}
