/* One function and all that it reaches, to be weighed. */
SECTIONS {
  .text : { *(.text* .rodata*) }
  /DISCARD/ : { *(.ARM.exidx*) }
}
