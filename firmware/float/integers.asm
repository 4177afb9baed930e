; Conversions between integers and floats. Integers in FAC's mantissa have the high byte first.
!zone float_integers

        * = $b7f7
; Converts FAC, 0 to 65535, to an address in LINNUM and in Y (low), A (high). Clobbers FAC.
GETADR  lda FACEXP
        cmp #$80 + 17
        ror
        ora FACSGN
        bmi float_bad_address
        jsr QINT
        lda FACHO+2
        sta LINNUM+1
        ldy FACHO+3
        sty LINNUM
        rts
        +limit $b80d

        * = $bc3c
; FAC = the signed byte in A. This and the next three return Y = 0 and clobber A and X only.
FLOAT   ldx #0
        stx FACHO+1
        sta FACHO
        ldx #$80 + 8
        +flow $bc44
; FAC = the signed integer in FACHO and FACHO+1. Takes X = $90.
FLOATS  lda #$80
        eor FACHO
        asl
        +flow $bc49
; As FLOATS, but a set carry means that the integer is unsigned, a clear one that it is negative.
FLOATC  lda #0
        sta FACHO+2
        sta FACHO+3
        +flow $bc4f
; As FLOATC, for all four bytes of the mantissa. Takes A = 0 and X = $A0.
FLOATB  sta FACSGN
        sta FACOV
        stx FACEXP
        jmp ABSNORM
        +limit $bc58

        * = $bc9b
; Leaves the floor of FAC in its mantissa as a signed 32-bit integer. A magnitude of 2^31 or more
; gives 0, or -1 if negative. Returns Y = 0. Clobbers A, X, FACOV and BITS only.
QINT    lda FACEXP
        beq .zero
        lda #$80 + 32
        sec
        sbc FACEXP
        tay
        bne +
        dey
+       lda #0
        bit FACSGN
        bpl +
        jsr float_negate_mantissa
        lda #$ff
+       ldx #0
        jmp float_shift_right
.zero   tay
        sty FACHO+3
        sty FACHO+2
        sty FACHO+1
        sty FACHO
.done   rts

        +pin $bccc
; FAC = INT(FAC), with its low byte in CHARAC. A magnitude of 2^31 or more changes neither.
; Keeps ARG.
INT     ldx #$80 + 32
        cpx FACEXP
        bcc .done
        beq .done
        jsr QINT
        lda FACHO+3
        sta CHARAC
        lda #$7f
        cmp FACSGN
        tya
        ldx #$80 + 32
        jmp FLOATB
        +limit $bcf3
