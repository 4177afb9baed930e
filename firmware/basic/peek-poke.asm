; PEEK, POKE and WAIT.
!zone peek_poke

; The PEEK function. It keeps LINNUM, where a POKE that it is part of has its address.
* = $b80d
PEEK    lda LINNUM
        pha
        lda LINNUM + 1
        pha
        jsr GETADR
        ldx #0
        lda (LINNUM,x)
        tay
        pla
        sta LINNUM + 1
        pla
        sta LINNUM
        jmp SNGFLT

; POKE address, byte.
        +pin $b824
POKE    jsr GETNUM
        ldy #0
        txa
        sta (LINNUM),y
        rts

.mask = FORPNT

; WAIT address, mask [, flip]: waits until a bit of the mask is set in the byte exclusive-or flip.
        +pin $b82d
WAIT    jsr GETNUM
        stx .mask
        php
        ldx #0
        plp
        beq +
        jsr COMBYT
+       ldy #0
-       txa
        eor (LINNUM),y
        and .mask
        beq -
        rts
