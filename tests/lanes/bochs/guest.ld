/* For a flat image that starts at its first byte. */
SECTIONS {
  . = 0x100000;
  .text : { KEEP(*(.start)) *(.text .text.*) }
  .data : { *(.rodata .rodata.* .data .data.* .got .got.* .bss .bss.*) }
  /DISCARD/ : { *(.eh_frame* .gcc_except_table* .note* .comment) }
}
