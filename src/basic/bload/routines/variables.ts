/**
 * BPUT and BGET. A number is its five bytes, an integer its two, and a string a length byte and its characters.
 */
export const VARIABLE_ROUTINES = [
  `
operation_file
    jsr COMBYT
    stx last_file
    jmp next_operation`,
  `
; Sends the drive a P command, without needing the program to have its command channel open.
operation_record
    jsr read_word
    lda LINNUM
    ora LINNUM + 1
    bne +
    jmp illegal_quantity
+   jsr release_channel
    lda last_file
    ldx LDTND
-   dex
    bpl +
    ldx #ERROR_FILE_NOT_OPEN
    jmp ERROR
+   cmp LAT,x
    bne -
    lda FAT,x
    cmp #4
    bcs +
    ldx #ERROR_ILLEGAL_DEVICE_NUMBER
    jmp ERROR
+   ldy SAT,x
    sty stage
    jsr LISTEN
    lda #$6f
    jsr SECOND
    lda #$50
    jsr CIOUT
    lda stage
    jsr CIOUT
    lda LINNUM
    jsr CIOUT
    lda LINNUM + 1
    jsr CIOUT
    lda #1
    jsr CIOUT
    jsr UNLSN
    jmp next_operation`,
  `
; Reads a comma and a variable's name. Returns its address in "pointer", and a number's size in "count".
read_variable
    jsr CHKCOM
    ; PTRGET makes no new variable for a caller whose return address ends in $2a, so the call needs a fixed place.
    ldx #3
-   lda .call,x
    sta BUF,x
    dex
    bpl -
    jsr BUF
    sta pointer
    sty pointer + 1
    lda #5
    bit INTFLG
    bpl +
    lda #2
+   sta count
    rts
.call
    jsr PTRGET
    rts

; Turns "pointer" and "count" from a string's descriptor to its characters.
follow_descriptor
    ldy #0
    lda (pointer),y
    sta count
    iny
    lda (pointer),y
    tax
    iny
    lda (pointer),y
    stx pointer
    sta pointer + 1
    rts`,
  `
operation_bput
    jsr release_channel
    ldx last_file
    jsr CHKOUT
    bcc .next_variable
    jmp io_error
.next_variable
    jsr read_variable
    bit VALTYP
    bpl +
    jsr follow_descriptor
    lda count
    jsr CHROUT
+   ldy #0
-   cpy count
    beq +
    lda (pointer),y
    jsr CHROUT
    iny
    bne -
+   jsr CHRGOT
    bne .next_variable
    jmp CLRCHN`,
  `
operation_bget
    .index = stage
    jsr take_check
    jsr release_channel
    ldx last_file
    jsr CHKIN
    bcc .next_variable
    jmp io_error
.next_variable
    jsr read_variable
    bit VALTYP
    bpl .bytes
    jsr .get
    ldy #0
    bit compare
    bpl +
    cmp (pointer),y
    bne .differs
    beq ++
+   pha
    jsr GETSPA
    tya
    ldy #2
    sta (pointer),y
    dey
    txa
    sta (pointer),y
    dey
    pla
    sta (pointer),y
++  jsr follow_descriptor
.bytes
    ldy #0
.next_byte
    cpy count
    beq .variable_done
    sty .index
    jsr .get
    ldy .index
    bit compare
    bmi +
    sta (pointer),y
+   cmp (pointer),y
    bne .differs
    iny
    bne .next_byte
.variable_done
    jsr CHRGOT
    bne .next_variable
    jmp CLRCHN
.differs
    ldx #ERROR_VERIFY
    jmp ERROR

; A drive ends a record at its last byte that is not 0, so what follows the end is zeros.
.get
    lda #0
    bit STATUS
    bvs +
    jsr CHRIN
    tax
    lda STATUS
    and #2
    bne ++
    txa
+   rts
++  ldx #ERROR_OUT_OF_DATA
    jmp ERROR`,
  `
operation_check
    lda #$80
    sta check_is_pending
    rts`,
];
