; The natural logarithm.
!zone float_log

        * = $b9bc
FONE    !byte $81, $00, $00, $00, $00   ; 1
LOGCN2  !byte 3                         ; log2((1 + t) / (1 - t)), odd in t
        !byte $7f, $5e, $56, $cb, $79   ; 0.434255942
        !byte $80, $13, $9b, $0b, $64   ; 0.576584541
        !byte $80, $76, $38, $93, $16   ; 0.961800759
        !byte $82, $38, $aa, $3b, $20   ; 2.88539007
SQR05   !byte $80, $35, $04, $f3, $34   ; the square root of 0.5
SQR20   !byte $81, $35, $04, $f3, $34   ; the square root of 2
NEGHLF  !byte $80, $80, $00, $00, $00   ; -0.5
LOG2    !byte $80, $31, $72, $17, $f8   ; ln 2

        +pin $b9ea
; FAC = LOG(FAC). Also clobbers what POLYX does.
; For FAC = m * 2^e, t = 1 - sqrt 2 / (m + sqrt 0.5) makes the series log2(m) + 0.5.
LOG     jsr SIGN
        cmp #1
        bne float_illegal_quantity
        lda FACEXP
        ldx #$80
        stx FACEXP
        eor #$80
        pha
        +float_call FADD, SQR05
        +float_call FDIV, SQR20
        +float_call FSUB, FONE
        +float_call POLYX, LOGCN2
        +float_call FADD, NEGHLF
        pla
        jsr FINLOG
        +float_jump FMULT, LOG2
        +limit $ba28
