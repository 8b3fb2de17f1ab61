@ Reset for any Cortex-M core, and the semihosting trap through which QEMU prints and exits.
  .syntax unified
  .thumb

  .section .vectors, "a"
  .word stack_top, reset, fault, fault

  .text
  .global reset
  .thumb_func
reset:
#ifdef __ARM_FP
  ldr r0, =0xE000ED88  @ CPACR: full access to the FPU
  ldr r1, =0xF << 20
  str r1, [r0]
  dsb
  isb
#endif
  bl report
  ldr r1, =0x20026  @ application exit
  b leave

  .thumb_func
fault:
  ldr r1, =0x20023  @ run-time error
leave:
  movs r0, #0x18  @ SYS_EXIT
  bkpt 0xAB

@ void print(const char* text)
  .global print
  .thumb_func
print:
  movs r1, r0
  movs r0, #0x04  @ SYS_WRITE0
  bkpt 0xAB
  bx lr
