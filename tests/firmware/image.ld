/* Fits each board, given flash_start and ram_start. Nothing initialises RAM, since the images have no data there but their stack. */
MEMORY {
  FLASH (rx) : ORIGIN = flash_start, LENGTH = 256K
  RAM (rw) : ORIGIN = ram_start, LENGTH = 16K
}
stack_top = ORIGIN(RAM) + LENGTH(RAM);

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) } > FLASH
  .rodata : { *(.rodata* .srodata*) } > FLASH
  .init_array : { KEEP(*(.init_array*)) } > FLASH
  .data : { *(.data* .sdata*) } > RAM AT > FLASH
  .bss : { *(.bss* .sbss*) *(COMMON) } > RAM
  /DISCARD/ : { *(.ARM.exidx* .eh_frame) }
}
