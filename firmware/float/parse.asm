; Text to number.
!zone float_parse

.SCALE         = TEMPF2+1       ; The power of ten still to apply, signed.
.EXPONENT      = TEMPF2+2       ; The digits after E.
.EXPONENT_SIGN = TEMPF2+4

        * = $bcf3
; FAC = the number at TXTPTR. Takes A and the carry as CHRGET left them for its first character,
; and leaves TXTPTR on the first one that is not part of it. Text with no digits gives 0.
; Also clobbers TEMPF2 and SGNFLG.
FIN     ldy #0
        ldx #SGNFLG - TEMPF2    ; Clears the variables above, FAC and SGNFLG.
-       sty TEMPF2,x
        dex
        bne -
        bcc .whole_digit
        cmp #'+'
        beq .whole_part
        cmp #'-'
        bne .after_whole_part
        dec SGNFLG
        bne .whole_part

.whole_digit
        jsr .append_digit
.whole_part
        jsr CHRGET
        bcc .whole_digit
.after_whole_part
        cmp #'.'
        bne .after_digits
        beq .fraction

.fraction_digit
        dec .SCALE
        jsr .append_digit
.fraction
        jsr CHRGET
        bcc .fraction_digit
.after_digits
        cmp #'E'
        bne .apply_scale
        jsr .read_exponent
        sta .SCALE

.apply_scale                    ; One step at a time: each rounds, and the last bits show it.
        lda .SCALE
        beq .apply_sign
        bmi .scale_down
-       jsr MUL10
        dec .SCALE
        bne -
        beq .apply_sign
.scale_down
        jsr DIV10
        inc .SCALE
        bne .scale_down
.apply_sign
        bit SGNFLG
        bmi +
        rts
+       jmp NEGOP

; Reads the sign and digits after an E. Returns in A their value plus .SCALE.
.read_exponent
        jsr CHRGET
        bcc .exponent_digit
        cmp #'+'
        beq .exponent_digits
        cmp #TOKEN_PLUS
        beq .exponent_digits
        cmp #'-'
        beq +
        cmp #TOKEN_MINUS
        bne .after_exponent
+       dec .EXPONENT_SIGN
        bne .exponent_digits

.after_exponent
        lda .EXPONENT_SIGN      ; $FF complements the exponent and sets the carry.
        cmp #$ff
        eor .EXPONENT
        adc .SCALE
        rts

        +pin $bd77
; FAC = FAC * 10 + the digit whose character is in A.
.append_digit
        and #$0f
        pha
        jsr MUL10
        pla
        +flow $bd7e
; Rounds FAC and adds the signed byte in A.
FINLOG  tay
        jsr MOVAF
        tya
        jsr FLOAT
        lda FACSGN
        jmp float_add_signed

.exponent_digit
        and #$0f
        ldx .EXPONENT
        cpx #10
        bcs .third_digit
-       dex
        bmi .store_exponent
        adc #10
        bcc -
.third_digit                    ; Too large, or so small that any number becomes zero.
        lda .EXPONENT_SIGN
        bmi +
        jmp OVERR
+       lda #100
.store_exponent
        sta .EXPONENT
.exponent_digits
        jsr CHRGET
        bcc .exponent_digit
        bcs .after_exponent
        +limit $bdb3
