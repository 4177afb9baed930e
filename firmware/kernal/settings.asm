; The calls that only store or fetch a setting. Each keeps the registers that it does not return.

* = $fdf9

; Sets the file name: its length in A, its address in X (low) and Y.
DO_SETNAM
        stx FNADR
        sty FNADR+1
        sta FNLEN
        rts

; Sets the logical file A, the device X and the secondary address Y ($FF for none).
+pin $fe00
DO_SETLFS
        sty SA
        stx FA
        sta LA
        rts

; Returns STATUS in A and in the flags.
+pin $fe07
DO_READST
        lda FA
        cmp #file_rs232         ; callers see this comparison in the carry
        lda STATUS
        rts

; Sets MSGFLG from A. Returns STATUS in A.
+pin $fe18
DO_SETMSG
        sta MSGFLG
        lda #0

; Adds the bits of A to STATUS, and returns the sum in A.
+flow $fe1c
ADD_STATUS
        ora STATUS
        sta STATUS
        rts

; Sets TIMOUT from A.
+pin $fe21
DO_SETTMO
        sta TIMOUT
        rts

; With carry set, returns the end of free memory in X (low) and Y; with carry clear, sets it.
+pin $fe25
DO_MEMTOP
        bcc SET_MEMORY_TOP
+flow $fe27
GET_MEMORY_TOP
        ldx MEMEND
        ldy MEMEND+1
+flow $fe2d
SET_MEMORY_TOP
        sty MEMEND+1
        stx MEMEND
        rts

; The same for the start of free memory.
+pin $fe34
DO_MEMBOT
        bcc +
        ldx MEMSTR
        ldy MEMSTR+1
+       sty MEMSTR+1
        stx MEMSTR
        rts

+limit $fe43
