/**
 * The way in. A compiled statement is `SYS entry, operation, arguments`. The entry is the last thing in the program,
 * so it is found through the end-of-program pointer wherever line edits or APPEND have moved it.
 */
export const ENTRY = `
; Nothing from here to the jump may name an address in the runtime: it runs before they are corrected.
; SYS leaves the entry's true address in LINNUM. Below "first" lies a list, read downwards, of the distances
; from each address in the code to the next.
relocate
    .site = INDEX1
    .list = INDEX2
    .moved = RESHO
    sec
    lda LINNUM
    sbc #<(entry - first)
    sta .site
    sta .list
    lda LINNUM + 1
    sbc #>(entry - first)
    sta .site + 1
    sta .list + 1
    ldy #0
    lda .site
    sbc (.site),y
    sta .moved
    iny
    lda .site + 1
    sbc (.site),y
    sta .moved + 1
    ora .moved
    beq .in_place
.correct
    ldy #0
    clc
    lda (.site),y
    adc .moved
    sta (.site),y
    iny
    lda (.site),y
    adc .moved + 1
    sta (.site),y
    lda .list
    bne +
    dec .list + 1
+   dec .list
    dey
    lda (.list),y
    beq .in_place
    clc
    adc .site
    sta .site
    bcc .correct
    inc .site + 1
    bne .correct
.in_place
    jmp next_operation
entry
    clv
    bvc relocate
last
`;

export const COMMON_ROUTINES = [
  `
; Reads an operation's number and runs it, with the stack as SYS left it.
next_operation
    jsr COMBYT
    txa
    asl
    tax
    lda operations + 1,x
    pha
    lda operations,x
    pha
    rts`,
  `
illegal_quantity
    ldx #ERROR_ILLEGAL_QUANTITY
    jmp ERROR`,
  `
; Takes the KERNAL's error code in A.
io_error
    tax
    bne +
    ldx #ERROR_BREAK
+   jmp ERROR`,
  `
; Reads a comma and a number from 0 to 65535 into LINNUM.
read_word
    jsr CHKCOM
    jsr FRMNUM
    jmp GETADR`,
  `
; Reads a comma and a line number into LINNUM, or makes its high byte $ff if the statement has none.
read_optional_line
    lda #$ff
    sta LINNUM + 1
    jsr CHRGOT
    beq +
    jsr read_word
    lda LINNUM + 1
    cmp #>64000
    bcc +
    jmp illegal_quantity
+   rts`,
  `
; Reads a comma and a string. It stays allocated, so that later arguments cannot overwrite it.
read_name
    jsr CHKCOM
    jsr FRMEVL
    jsr CHKSTR
    lda FACHO + 2
    sta name_descriptor
    lda FACHO + 3
    sta name_descriptor + 1
    rts`,
  `
; Frees the string that was read and makes it the KERNAL's file name.
use_name
    lda name_descriptor
    sta FACHO + 2
    lda name_descriptor + 1
    sta FACHO + 3
    lda #$ff
    sta VALTYP
    jsr FRESTR
    ldx INDEX1
    ldy INDEX1 + 1
    jmp SETNAM`,
  `
; Sets "compare" if CHECK came before, and uses that CHECK up.
take_check
    lda #0
!if HAS_CHECK {
    ldx check_is_pending
    sta check_is_pending
    txa
}
    sta compare
    rts`,
  `
; Goes back to the keyboard and screen, as PRINT# does.
release_channel
    lda #0
    sta CHANNL
    jmp CLRCHN`,
];
