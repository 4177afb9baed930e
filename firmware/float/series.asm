; Polynomials. A table is the degree, 1 or more, then packed coefficients from the highest power.
!zone float_series

        * = $e043
; FAC = x * P(x^2), for x in FAC and the table at A/Y. Leaves x, rounded, in TEMPF1.
; Also clobbers TEMPF2, SGNFLG and FBUFPT.
POLYX   sty FBUFPT+1
        sta FBUFPT
        jsr MOV1F
        jsr .times_x
        jsr .evaluate
.times_x
        +float_jump FMULT, TEMPF1

        +pin $e059
; FAC = P(x), for x in FAC and the table at A/Y. Also clobbers TEMPF2, SGNFLG and FBUFPT.
POLY    sty FBUFPT+1
        sta FBUFPT
.evaluate
        jsr MOV2F
        lda (FBUFPT),y
        sta SGNFLG
        lda #1
        jsr .advance
.term   jsr FMULT
        lda #5
        jsr .advance
        jsr FADD
        +float_point_at TEMPF2
        dec SGNFLG
        bne .term
        rts

; Adds A to FBUFPT, and returns it in A/Y.
.advance
        clc
        adc FBUFPT
        sta FBUFPT
        bcc +
        inc FBUFPT+1
+       ldy FBUFPT+1
        rts
        +limit $e08d
