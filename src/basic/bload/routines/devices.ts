/** Tarbell BASIC's logical devices, and the choice of unit. */
export const DEVICE_ROUTINES = [
  `
operation_disk
    jsr COMBYT
    cpx #30 - 8 + 1
    bcc +
    jmp illegal_quantity
+   txa
    adc #8
    jmp use_unit`,
  `
; Reads a logical device, and chooses the unit behind it.
operation_logicalDevice
    jsr COMBYT
    jsr device_behind
    jmp use_unit`,
  `
use_unit
    sta FA
    cmp #8
    bcc +
    sta last_unit
+   jmp next_operation`,
  `
; Returns in A the device behind logical device X. Keeps X.
device_behind
    lda assignments,x
    bne +
    lda #3
    cpx #LOGICAL_PRINT
    beq +
    lda FA
    cmp #8
    bcs +
    lda last_unit
    bne +
    lda #8
+   rts`,
  `
operation_assign
    jsr COMBYT
    txa
    beq .illegal
    cmp #3
    beq .illegal
    cmp #6
    bcs .illegal
    pha
    jsr COMBYT
    cpx #31
    bcs .illegal
    pla
    tay
    txa
    sta assignments,y
    rts
.illegal
    jmp illegal_quantity`,
  `
operation_channel
    .index = stage
    ldy #0
.next_line
    lda .names,y
    and #$0f
    tax
-   lda .names,y
    beq +
    jsr CHROUT
    iny
    bne -
+   iny
    sty .index
    jsr device_behind
    tax
    lda #0
    jsr LINPRT
    lda #13
    jsr CHROUT
    ldy .index
    cpy #.names_end - .names
    bne .next_line
    rts
.names
    !raw "1 PRINT ", 0, "2 APPEND ", 0, "4 BLOAD ", 0, "5 BSAVE ", 0
.names_end`,
  `
; PRINT, in a program that may assign it to another device.
operation_print
    .file = 127
    jsr CHKCOM
    ldx #LOGICAL_PRINT
    jsr device_behind
    cmp #3
    beq .print
    ldx CHANNL
    bne .print
    pha
    jsr .close
    pla
    tax
    lda #.file
    ldy #$ff
    jsr SETLFS
    lda #0
    jsr SETNAM
    jsr OPEN
    bcs .fail
    ldx #.file
    jsr CHKOUT
    bcs .fail
    lda #.file
    sta CHANNL
    jsr .print
    jsr release_channel
.close
    lda #.file
    jmp CLOSE
.print
    jsr CHRGOT
    jmp PRINT
.fail
    jmp io_error`,
];
