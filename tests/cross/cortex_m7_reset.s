@ What a Cortex-M needs before the C library can start: a stack, and its floating-point unit on.
        .syntax unified
        .thumb
        .section .vectors, "a"
        .word 0x00400000, reset
        .text
        .type reset, %function
reset:  ldr r0, =0xe000ed88     @ CPACR
        ldr r1, =0x00f00000
        str r1, [r0]
        isb
        b _start
