// What the guest needs in place of an operating system and a C library.
        .globl _start, stop, put, memcpy, memset, rust_eh_personality, _Unwind_Resume

        .section .start, "ax"
_start: call run
// Bochs quits when this word is written to this port. Nothing unwinds.
stop: rust_eh_personality: _Unwind_Resume:
        mov $0x8900, %dx
        mov $shutdown, %esi
        mov $8, %ecx
        rep outsb
        hlt

// Bochs prints what is written to this port.
put:    mov %edi, %eax
        out %al, $0xe9
        ret

memcpy: mov %rdi, %rax
        mov %rdx, %rcx
        rep movsb
        ret

memset: mov %rdi, %r8
        mov %esi, %eax
        mov %rdx, %rcx
        rep stosb
        mov %r8, %rax
        ret

shutdown:
        .ascii "Shutdown"

        .section .note.GNU-stack, ""
