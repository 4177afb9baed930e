/** Tarbell BASIC's statements that load, save and join programs. The operation before them has put the unit in FA. */
export const PROGRAM_ROUTINES = [
  `
; Sets up LOAD or SAVE, and returns the program's start in X and Y.
name_program_file
    jsr use_name
    jsr release_channel
    lda #1
    ldx FA
    ldy #0
    jsr SETLFS
    ldx TXTTAB
    ldy TXTTAB + 1
    rts`,
  `
operation_bsaveProgram
    jsr read_name
    jsr name_program_file
    lda #TXTTAB
    ldx VARTAB
    ldy VARTAB + 1
    jsr SAVE
    bcc +
    jmp io_error
+   rts`,
  `
; Makes the interpreter go on at line LINNUM, unless that stands for no line. It runs from the input buffer too.
go_to_line
    ldx LINNUM + 1
    inx
    beq ++
    jsr FNDLIN
    bcs +
    ldx #ERROR_UNDEFD_STATEMENT
    jmp ERROR
+   lda LOWTR
    sbc #1
    sta TXTPTR
    lda LOWTR + 1
    sbc #0
    sta TXTPTR + 1
++  rts
go_to_line_end`,
  `
operation_bloadProgram
    jsr read_name
    jsr read_optional_line
    jsr take_check
    bit compare
    bmi .verify
    ; The new program overwrites this code, so the rest runs from the input buffer.
    ldx #.replace_end - .replace - 1
-   lda .replace,x
    sta BUF,x
    dex
    bpl -
    ldx #go_to_line_end - go_to_line - 1
-   lda go_to_line,x
    sta BUF + (.replace_end - .replace),x
    dex
    bpl -
    jsr name_program_file
    lda #0
    jmp BUF
.verify
    jsr name_program_file
    lda #1
    jsr LOAD
    bcc +
    jmp io_error
+   lda STATUS
    and #$10
    bne +
    rts
+   ldx #ERROR_VERIFY
    jmp ERROR
.replace
    jsr LOAD
    bcc +
    tax
    bne .fail
    ldx #ERROR_BREAK
.fail
    jmp ERROR
+   stx VARTAB
    sty VARTAB + 1
    lda STATUS
    sta stage
    jsr LNKPRG
    jsr RUNC
    ldx #ERROR_LOAD
    lda stage
    and #%10111111
    bne .fail
    jsr BUF + (.replace_end - .replace)
    jmp NEWSTT
.replace_end
    !if .replace_end - .replace + go_to_line_end - go_to_line > 88 { !error "too long for the input buffer" }`,
];
