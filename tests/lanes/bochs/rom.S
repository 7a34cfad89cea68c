// A ROM for the last MiB of the address space. It enters long mode, turns AVX-512 on, copies the guest
// to 1 MiB and jumps there. Its last 64 KiB are also seen at the address LOW.
#define LOW 0xf0000
#define TABLES 0x1000

        .incbin "guest.bin"

        .org LOW
        .code16
start:  lgdtl %cs:pointer - start
        // Two pages of 1 GiB are mapped to themselves: the first, and the one with this ROM.
        xor %ax, %ax
        mov $TABLES, %di
        mov $0x2000, %cx
        rep stosb
        movl $TABLES + 0x1003, TABLES
        movl $0x83, TABLES + 0x1000
        movl $0xc0000083, TABLES + 0x1018
        mov $TABLES, %eax
        mov %eax, %cr3
        mov $0x40620, %eax      // OSXSAVE, OSXMMEXCPT, OSFXSR and PAE
        mov %eax, %cr4
        mov $0xc0000080, %ecx   // EFER
        rdmsr
        or $0x100, %eax         // Long mode
        wrmsr
        mov $0x80000003, %eax   // Paging, MP and protection
        mov %eax, %cr0
        ljmpl $8, $LOW + wide - start

        .code64
wide:   xor %ecx, %ecx
        xor %edx, %edx
        mov $0xe7, %eax         // The state of x87, SSE, AVX and AVX-512
        xsetbv
        mov $0xfff00000, %esi
        mov $0x100000, %edi
        mov %edi, %eax
        mov $LOW, %ecx
        rep movsb
        mov $0x400000, %esp
        jmp *%rax

        .balign 8
segments:
        .quad 0, 0x00209b0000000000
pointer:
        .word 15
        .long LOW + segments - start

        // Where the processor starts.
        .org 0xffff0
        .code16
        ljmp $LOW >> 4, $0
        .org 0x100000
