; FRE and POS, and the way an integer becomes a function's result.
!zone integer_results

; The FRE function: collects garbage and gives the bytes free, as a signed number.
        +pin $b37d
FRE     bit VALTYP
        bpl +
        jsr FREFAC
+       jsr GARBAG
        lda FRETOP
        sec
        sbc STREND
        tay
        lda FRETOP + 1
        sbc STREND + 1

; Makes FAC the signed integer in A (high) and Y (low).
        +flow $b391
GIVAYF  ldx #0
        stx VALTYP

; The same, leaving VALTYP alone.
        +flow $b395
GIVAY1  sty FACHO + 1
        sta FACHO
        ldx #$80 + 16
        jmp FLOATS

; The POS function.
        +flow $b39e
POS     sec
        jsr PLOT

; Makes FAC the unsigned byte in Y.
        +flow $b3a2
SNGFLT  lda #0
        beq GIVAYF
