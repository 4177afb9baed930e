; Addition and subtraction.
!zone float_add

        * = $b849
; FAC = FAC + 0.5.
FADDH   +float_jump FADD, FHALF

        +pin $b850
; FAC = (A/Y) - FAC.
FSUB    jsr CONUPK
        +flow $b853
; FAC = ARG - FAC.
FSUBT   lda #$80
        eor FACSGN
        sta FACSGN
; FAC = ARG + FAC, for callers that have not set ARISGN. Takes FACSGN in A.
float_add_signed
        eor ARGSGN
        sta ARISGN
        jmp FADDT

.take_arg
        jmp MOVFA

; Within a branch's reach of GETADR.
float_bad_address
        jmp float_illegal_quantity

        +pin $b867
; FAC = (A/Y) + FAC.
FADD    jsr CONUPK
        +flow $b86a
; FAC = ARG + FAC. Takes ARISGN. The operand with the smaller exponent is shifted right to line
; up with the other, and loses what falls beyond 40 bits.
FADDT   lda FACEXP
        beq .take_arg
        ldx ARGEXP
        beq .done
        sec
        sbc ARGEXP
        beq .aligned            ; The set carry adds one to the 40th bit of a sum, as on a C64.
        bcs .shift_arg
        stx FACEXP
        ldx ARGSGN
        stx FACSGN
        eor #$ff
        tay
        iny
; FAC's mantissa = ARG's + FAC's / 2^Y, or the difference if ARISGN says so.
float_add_shifted
        lda #0
        tax
        jsr float_shift_right
        sta FACOV
        tya
        bit ARISGN
        bpl .shifted
        sec                     ; ARG - FAC
        sbc FACOV
        ldx #3
        sta FACOV
-       lda ARGHO,x
        sbc FACHO,x
        sta FACHO,x
        dex
        bpl -
        bmi ABSNORM

.shift_arg
        tay
        lda #0
        ldx #ARG - FAC
        jsr float_shift_right
.shifted
        clc
.aligned                        ; A holds bits 33 to 40 of ARG.
        ldx #3
        bit ARISGN
        bmi .subtract
        adc FACOV               ; FAC + ARG
        sta FACOV
-       lda FACHO,x
        adc ARGHO,x
        sta FACHO,x
        dex
        bpl -
        bcs float_carry_out
.done   rts

        +pin $b8c2
.subtract
        eor #$ff                ; FAC - ARG
        sec
        adc FACOV
        sta FACOV
-       lda FACHO,x
        sbc ARGHO,x
        sta FACHO,x
        dex
        bpl -
        +flow $b8d2             ; ABSNORM
