; The jump table, whose addresses symbols.asm names, and the processor's vectors.

* = $ff80

KERNAL_REVISION
        !byte 3                 ; the revision whose behaviour this KERNAL has

+flow CINT   : jmp DO_CINT
+flow IOINIT : jmp DO_IOINIT
+flow RAMTAS : jmp DO_RAMTAS
+flow RESTOR : jmp DO_RESTOR
+flow VECTOR : jmp DO_VECTOR
+flow SETMSG : jmp DO_SETMSG
+flow SECOND : jmp DO_SECOND
+flow TKSA   : jmp DO_TKSA
+flow MEMTOP : jmp DO_MEMTOP
+flow MEMBOT : jmp DO_MEMBOT
+flow SCNKEY : jmp DO_SCNKEY
+flow SETTMO : jmp DO_SETTMO
+flow ACPTR  : jmp DO_ACPTR
+flow CIOUT  : jmp DO_CIOUT
+flow UNTLK  : jmp DO_UNTLK
+flow UNLSN  : jmp DO_UNLSN
+flow LISTEN : jmp DO_LISTEN
+flow TALK   : jmp DO_TALK
+flow READST : jmp DO_READST
+flow SETLFS : jmp DO_SETLFS
+flow SETNAM : jmp DO_SETNAM
+flow OPEN   : jmp (IOPEN)
+flow CLOSE  : jmp (ICLOSE)
+flow CHKIN  : jmp (ICHKIN)
+flow CHKOUT : jmp (ICKOUT)
+flow CLRCHN : jmp (ICLRCH)
+flow CHRIN  : jmp (IBASIN)
+flow CHROUT : jmp (IBSOUT)
+flow LOAD   : jmp DO_LOAD
+flow SAVE   : jmp DO_SAVE
+flow SETTIM : jmp DO_SETTIM
+flow RDTIM  : jmp DO_RDTIM
+flow STOP   : jmp (ISTOP)
+flow GETIN  : jmp (IGETIN)
+flow CLALL  : jmp (ICLALL)
+flow UDTIM  : jmp DO_UDTIM
+flow SCREEN : jmp DO_SCREEN
+flow PLOT   : jmp DO_PLOT
+flow IOBASE : jmp DO_IOBASE

+pin $fffa
CPU_VECTORS
        !word NMI_ENTRY, RESET, IRQ_ENTRY
