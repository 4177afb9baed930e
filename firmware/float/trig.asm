; Sine, cosine, tangent and arctangent. All of them also clobber what POLYX does.
!zone float_trig

        * = $e264
; FAC = COS(FAC), as SIN(FAC + pi/2).
COS     +float_call FADD, PI2
        +flow $e26b
; FAC = SIN(FAC). Also clobbers CHARAC, and decrements TANSGN if the cosine is negative.
; The angle becomes a fraction f of a turn, then one from -1/4 to 1/4 that has the same sine.
SIN     jsr MOVAF
        ldx FACSGN
        +float_call FDIVF, TWOPI
        jsr MOVAF
        jsr INT
        jsr FSUBT               ; f
        +float_call FSUB, FR4   ; 1/4 - f
        lda FACSGN
        asl
        bcc .sine_of_complement ; First quarter.
        jsr FADDH               ; 3/4 - f
        lda FACSGN
        asl
        bcs .add_quarter        ; Last quarter.
        dec TANSGN
        sec
; FAC = the sine of 1/4 - FAC turns, or of the opposite angle if the carry is set.
.sine_of_complement
        jsr NEGOP
.add_quarter
        php
        +float_call FADD, FR4
        plp
        bcc +
        jsr NEGOP
+       +float_jump POLYX, SINCON

        +pin $e2b4
; FAC = TAN(FAC). Also clobbers CHARAC, TANSGN and TEMPF3.
TAN     ldx #0
        stx TANSGN
        jsr SIN
        ldx #TEMPF3
        jsr float_store_zero_page
        +float_call MOVFM, TEMPF1       ; The angle as SIN reduced it.
        lsr FACSGN
        asl TANSGN
        jsr .sine_of_complement
        +float_jump FDIV, TEMPF3

        +pin $e2e0
PI2     !byte $81, $49, $0f, $da, $a2   ; pi/2
TWOPI   !byte $83, $49, $0f, $da, $a2   ; 2 pi
FR4     !byte $7f, $00, $00, $00, $00   ; 0.25
SINCON  !byte 5                         ; sin(2 pi f), odd in f
        !byte $84, $e6, $1a, $2d, $1b   ; -14.3813907
        !byte $86, $28, $07, $fb, $f8   ; 42.0077971
        !byte $87, $99, $68, $89, $01   ; -76.7041703
        !byte $87, $23, $35, $df, $e1   ; 81.6052237
        !byte $86, $a5, $5d, $e7, $28   ; -41.3417021
        !byte $83, $49, $0f, $da, $a2   ; 6.28318531

        +pin $e30e
; FAC = ATN(FAC). From 1 up, it is pi/2 - ATN(1 / FAC).
ATN     bit FACSGN
        bpl .positive
        jsr NEGOP
        jsr .positive
        jmp NEGOP
.positive
        lda #$80
        cmp FACEXP
        bcc .one_or_more
.below_one
        +float_jump POLYX, ATNCON
.one_or_more
        +float_call FDIV, FONE
        jsr .below_one
        +float_jump FSUB, PI2

        +pin $e33e
ATNCON  !byte 11                        ; atan(x), odd in x
        !byte $76, $b3, $83, $bd, $d3   ; -0.000684793912
        !byte $79, $1e, $f4, $a6, $f5   ; 0.00485094216
        !byte $7b, $83, $fc, $b0, $10   ; -0.0161117018
        !byte $7c, $0c, $1f, $67, $ca   ; 0.0342096380
        !byte $7c, $de, $53, $cb, $c1   ; -0.0542791328
        !byte $7d, $14, $64, $70, $4c   ; 0.0724571965
        !byte $7d, $b7, $ea, $51, $7a   ; -0.0898023954
        !byte $7d, $63, $30, $88, $7e   ; 0.110932413
        !byte $7e, $92, $44, $99, $3a   ; -0.142839808
        !byte $7e, $4c, $cc, $91, $c7   ; 0.199999120
        !byte $7f, $aa, $aa, $aa, $13   ; -0.333333316
        !byte $81, $00, $00, $00, $00   ; 1
        +limit $e37b
