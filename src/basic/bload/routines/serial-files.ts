/**
 * Files as streams of bytes. They go straight over the serial bus, as LOAD does, so they need no logical file number
 * and no place among the ten open files.
 */
export const SERIAL_FILE_ROUTINES = [
  `
; Opens the named file on device FA. Takes the secondary address, plus $60, in A.
open_file
    sta SA
    jsr release_channel
    ldx #ERROR_ILLEGAL_DEVICE_NUMBER
    lda FA
    cmp #4
    bcc .fail
    cmp #31
    bcs .fail
    ldx #ERROR_MISSING_FILE_NAME
    ldy FNLEN
    beq .fail
    ldy #0
    sty STATUS
    jsr LISTEN
    lda SA
    ora #$f0
    jsr SECOND
    ldx #ERROR_DEVICE_NOT_PRESENT
    bit STATUS
    bmi .fail
    ldy #0
-   lda (FNADR),y
    jsr CIOUT
    iny
    cpy FNLEN
    bne -
    jmp UNLSN
.fail
    jmp ERROR`,
  `
close_input
    jsr UNTLK
close_file
    lda FA
    jsr LISTEN
    lda SA
    eor #$60 xor $e0
    jsr SECOND
    jmp UNLSN`,
  `
; Takes BASIC's error number in X.
close_input_and_fail
    txa
    pha
    jsr close_input
    pla
    tax
    jmp ERROR`,
  `
; Opens the named file for read_byte.
; A 1541 sends a file of one byte as four: the byte, its block's link (0, 2), and the byte again. So four are read
; ahead, and if they look like that, the drive's table of where each channel's data ends decides.
open_input
    lda #0
    sta stage
    sta queue_index
    lda #$60
    jsr open_and_talk
    ldx #0
-   stx queue_length
    cpx #4
    beq +
    jsr receive_byte
    bcs .return
    ldx queue_length
    sta queue,x
    inx
    bne -
+   bit STATUS
    bvc .return
    lda queue + 2
    eor #2
    ora queue + 1
    bne .return
    lda queue
    cmp queue + 3
    bne .return
    jsr UNTLK
    lda FA
    jsr LISTEN
    lda #$6f
    jsr SECOND
    ldy #0
-   lda .read_end_table,y
    jsr CIOUT
    iny
    cpy #6
    bne -
    jsr UNLSN
    jsr talk_command_channel
-   jsr ACPTR
    cmp #2
    bne +
    lda #1
    sta queue_length
+   lda STATUS
    beq -
.return
    rts
.read_end_table
    !raw "M-R", $44, $02, 6

; Returns the file's next byte in A, or carry set at its end.
read_byte
    ldx queue_index
    cpx queue_length
    bcc +
    jmp receive_byte
+   lda queue,x
    inc queue_index
    rts`,
  `
talk_command_channel
    lda #0
    sta STATUS
    lda #$6f
    bne .talk

; Takes the secondary address, plus $60, in A.
open_and_talk
    jsr open_file
    lda SA
.talk
    pha
    lda FA
    jsr TALK
    pla
    jmp TKSA

; Returns the next byte from the bus in A, or carry set at the file's end.
; "stage" is 0 at first, 1 after the file has been opened a second time, and $80 once a byte has come.
receive_byte
    bit STATUS
    bvs .at_end
    ldx #ERROR_BREAK
    lda STKEY
    cmp #$7f
    beq .fail
    jsr ACPTR
    tax
    lda STATUS
    and #2
    bne .timed_out
    lda #$80
    sta stage
    txa
    clc
    rts
.timed_out
    ldx #ERROR_LOAD
    lda stage
    bpl +
.fail
    jmp close_input_and_fail
+   jsr UNTLK
    lda stage
    beq +
    ldx #ERROR_FILE_NOT_FOUND
    jmp ERROR
    ; Only the drive's status tells an empty file from a missing one.
+   inc stage
    jsr talk_command_channel
    jsr ACPTR
    pha
-   lda STATUS
    bne +
    jsr ACPTR
    jmp -
+   jsr UNTLK
    pla
    cmp #'0'
    beq .at_end
    ; Secondary address 0 finds only PRG files; 14 finds the other types too.
    lda #$6e
    jsr open_and_talk
    jmp receive_byte
.at_end
    sec
    rts`,
];
