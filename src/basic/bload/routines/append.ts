/**
 * APPEND reads the file into free memory, moves everything from the end of the program's lines upwards to make room,
 * this code and the variables included, and copies the new lines into the gap.
 */
export const APPEND_ROUTINES = [
  `
operation_append
    jsr read_name
    jsr GARBAG
    jsr use_name
    jsr open_input
    jsr read_byte
    jsr read_byte
    lda STREND
    sta pointer
    lda STREND + 1
    sta pointer + 1
-   jsr read_byte
    bcs +
    jsr .stage
    jmp -
    ; Enough zeros to end a line and the program, wherever the file was cut off.
+   ldx #7
-   lda #0
    jsr .stage
    dex
    bne -
    jsr close_input

    ; "count" is the length of the new lines, without any code behind them.
    ldx #STREND
    jsr .find_end
    sec
    lda gap
    sbc STREND
    sta count
    lda gap + 1
    sbc STREND + 1
    sta count + 1
    ldx #gap
    jsr .add_count
    bcc +
    ldx #ERROR_OUT_OF_MEMORY
    jmp ERROR
+   lda gap
    sta pointer
    ldy gap + 1
    sty pointer + 1
    jsr REASON
    ldx #TXTTAB
    jsr .find_end

    ; A function holds the address of its parameter.
    lda VARTAB
    ldy VARTAB + 1
.next_variable
    sta INDEX1
    sty INDEX1 + 1
    cmp ARYTAB
    tya
    sbc ARYTAB + 1
    bcs .variables_done
    ldy #1
    lda (INDEX1),y
    bmi +
    dey
    lda (INDEX1),y
    bpl +
    ldy #4
    jsr .add_count_in_table
+   ldy INDEX1 + 1
    clc
    lda INDEX1
    adc #7
    bcc .next_variable
    iny
    bne .next_variable
.variables_done

    ; So does a loop that of its variable. The frames start above two return addresses.
    lda #>STACK
    sta INDEX1 + 1
    tsx
    txa
    clc
    adc #5
.next_frame
    bcs .frames_done
    sta INDEX1
    ldy #0
    lda (INDEX1),y
    ldx #7
    cmp #TOKEN_GOSUB
    beq +
    cmp #TOKEN_FOR
    bne .frames_done
    iny
    jsr .add_count_in_table
    ldx #18
+   txa
    clc
    adc INDEX1
    jmp .next_frame
.frames_done

    ldx #VARTAB
    jsr .add_count
    ldx #ARYTAB
    jsr .add_count
    ldx #STREND
    jsr .add_count
    ldx #1
-   lda gap,x
    sta LOWTR,x
    lda STREND,x
    sta HIGHTR,x
    lda pointer,x
    sta HIGHDS,x
    lda entry_address,x
    sta LINNUM,x
    dex
    bpl -
    ; The move returns to the entry in its new place, which runs the statement's second operation.
    ldx #LINNUM
    jsr .add_count
    lda LINNUM
    sec
    sbc #1
    tax
    lda LINNUM + 1
    sbc #0
    pha
    txa
    pha
    jmp BLTUC

; Stores A at "pointer" and advances it. Keeps X.
.stage
    tay
    lda pointer
    cmp FRETOP
    lda pointer + 1
    sbc FRETOP + 1
    bcc +
    ldx #ERROR_OUT_OF_MEMORY
    jmp close_input_and_fail
+   tya
    ldy #0
    sta (pointer),y
    inc pointer
    bne +
    inc pointer + 1
+   rts

; Puts in "gap" the address after the last of the lines that the zero-page pointer X points to.
.find_end
    lda 0,x
    sta gap
    lda 1,x
    sta gap + 1
.next_line
    ldy #1
    lda (gap),y
    beq .return
    ldy #3
-   iny
    beq .not_a_program
    lda (gap),y
    bne -
    tya
    sec
    adc gap
    sta gap
    bcc .next_line
    inc gap + 1
    bne .next_line
.not_a_program
    ldx #ERROR_LOAD
    jmp ERROR

; Adds "count" to the word at (INDEX1),y.
.add_count_in_table
    clc
    lda (INDEX1),y
    adc count
    sta (INDEX1),y
    iny
    lda (INDEX1),y
    adc count + 1
    sta (INDEX1),y
.return
    rts

; Adds "count" to the zero-page word X.
.add_count
    clc
    lda 0,x
    adc count
    sta 0,x
    lda 1,x
    adc count + 1
    sta 1,x
    rts

operation_finishAppend
    ldx #gap
    jsr .add_count
    ldx #1
-   lda STREND,x
    sta LOWTR,x
    lda pointer,x
    sta HIGHTR,x
    lda gap,x
    sta HIGHDS,x
    dex
    bpl -
    jsr BLTUC
    jsr LNKPRG
    jsr read_optional_line
    jmp go_to_line

entry_address
    !word entry`,
];
