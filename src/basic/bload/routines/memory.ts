/** The Commander X16's statements, which move memory to and from files. */
export const MEMORY_ROUTINES = [
  `
; Reads "name, device, bank, address".
read_memory_place
    jsr .name_device_bank
    cpx #2
    bcs .illegal
    stx bank
    lda #0
    beq .add_address

; Reads "name, device, vbank, offset".
read_video_place
    jsr .name_device_bank
    cpx #4
    bcs .illegal
    txa
    lsr
    ror
    ror
    ldx #1
    stx bank
.add_address
    pha
    jsr read_word
    lda LINNUM
    sta pointer
    pla
    clc
    adc LINNUM + 1
    sta pointer + 1
    bcs .illegal
    rts
.illegal
    jmp illegal_quantity
.name_device_bank
    jsr read_name
    jsr COMBYT
    stx FA
    jmp COMBYT`,
  `
; Makes the chosen bank visible, with interrupts off. Returns in X what to put back in the port, and 0 in Y. Keeps A.
select_bank
    sei
    ldx R6510
    ldy bank
    beq +
    pha
    txa
    and #%11111000
    sta R6510
    pla
    dey
+   rts`,
  `
; Loads or compares a file at "pointer", and returns the address after it in X and Y, which SYS keeps in 781 and 782.
; Takes in A what to do with a header: 0 skip it, 1 load at its address, 2 there is none.
load_memory
    pha
    jsr take_check
    pla
transfer_memory
    sta header
    jsr use_name
    jsr open_input
    lda header
    cmp #NO_HEADER
    beq .next
    jsr read_byte
    sta count
    jsr read_byte
    bcs .done
    ldx header
    beq .next
    sta pointer + 1
    lda count
    sta pointer
.next
    jsr read_byte
    bcs .done
    bit compare
    bmi .compare
    jsr .refuse_own_code
    jsr select_bank
    sta (pointer),y
    stx R6510
    cli
.advance
    inc pointer
    bne .next
    inc pointer + 1
    bne .next
    jsr read_byte
    ldx #ERROR_ILLEGAL_QUANTITY
    bcc .fail
.done
    jsr close_input
    ldx pointer
    ldy pointer + 1
    rts
.compare
    jsr select_bank
    eor (pointer),y
    stx R6510
    cli
    ; Colour RAM has four bits; the others read as whatever was last on the bus.
    ldx bank
    bne +
    ldx pointer + 1
    cpx #$d8
    bcc +
    cpx #$dc
    bcs +
    and #$0f
+   tax
    beq .advance
    ldx #ERROR_VERIFY
.fail
    jmp close_input_and_fail
.refuse_own_code
    tay
    lda pointer
    cmp lowest_address
    lda pointer + 1
    sbc lowest_address + 1
    bcc +
    lda pointer
    cmp end_address
    lda pointer + 1
    sbc end_address + 1
    ldx #ERROR_OUT_OF_MEMORY
    bcc .fail
+   tya
    rts`,
  `
operation_bload
    jsr read_memory_place
    lda #NO_HEADER
    jmp load_memory`,
  `
operation_bvload
    jsr read_video_place
    lda #NO_HEADER
    jmp load_memory`,
  `
operation_vload
    jsr read_video_place
    lda #0
    jmp load_memory`,
  `
operation_load
    jsr read_memory_place
    ldx #0
    jsr CHRGOT
    beq +
    jsr COMBYT
+   txa
    cmp #NO_HEADER + 1
    bcs +
    jmp load_memory
+   jmp illegal_quantity`,
  `
operation_bverify
    jsr read_memory_place
    lda #$80
    sta compare
    lda #NO_HEADER
    jmp transfer_memory`,
  `
operation_bsave
    .count_high = stage
    jsr read_memory_place
    jsr CHKCOM
    jsr FRMNUM
    ; The end may be 65536, which GETADR refuses: the exponent is $91 and the next 16 bits are 0.
    ldx #0
    lda FACEXP
    eor #$91
    ora FACHO + 1
    bne .below_the_top
    lda FACSGN
    ora FACHO + 2
    bmi .below_the_top
    lda FACHO
    cmp #$80
    bne .below_the_top
    stx FACEXP
    inx
.below_the_top
    stx .count_high
    jsr GETADR
    sec
    lda LINNUM
    sbc pointer
    sta count
    lda LINNUM + 1
    sbc pointer + 1
    sta count + 1
    lda .count_high
    sbc #0
    sta .count_high
    bcs +
    jmp illegal_quantity
+   jsr use_name
    lda #$61
    jsr open_file
    lda FA
    jsr LISTEN
    lda SA
    jsr SECOND
.next
    ; A drive that refused the file does not listen. As after SAVE, its status tells why.
    bit STATUS
    bmi .close
    lda count
    bne ++
    lda count + 1
    bne +
    dec .count_high
    bmi .close
+   dec count + 1
++  dec count
    jsr select_bank
    lda (pointer),y
    stx R6510
    cli
    jsr CIOUT
    inc pointer
    bne +
    inc pointer + 1
+   lda STKEY
    cmp #$7f
    bne .next
    jsr .close
    ldx #ERROR_BREAK
    jmp ERROR
.close
    jsr UNLSN
    jmp close_file`,
];
