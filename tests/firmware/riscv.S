# Reset for a 32-bit RISC-V core, and the semihosting trap through which QEMU prints and exits.
  .section .vectors, "ax"
  .global reset
reset:
  la sp, stack_top
  la t0, fault
  csrw mtvec, t0
  call report
  li a1, 0x20026  # application exit
  j leave

  .balign 4
fault:
  li a1, 0x20023  # run-time error
leave:
  li a0, 0x18  # SYS_EXIT
  j 1f

# void print(const char* text)
  .global print
print:
  mv a1, a0
  li a0, 0x04  # SYS_WRITE0
  j 1f

# QEMU knows the trap by these three instructions, uncompressed and within one page.
  .balign 16
  .option norvc
1:
  slli zero, zero, 0x1f
  ebreak
  srai zero, zero, 7
  ret
