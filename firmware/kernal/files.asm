; Logical files: the table of open ones, OPEN and CLOSE. A call that fails returns carry set and the
; error number in A.

file_table_size = 10
file_data       = $60           ; what a secondary address asks of its channel
file_close      = $e0
file_open       = $f0

* = $f291

; Closes file A, if it is open. Returns carry clear; clobbers A, X, Y.
!zone
DO_CLOSE
        jsr FIND_FILE_A
        bne .done
        jsr SELECT_FILE
        lda FA
        cmp #file_first_serial
        bcc +
        jsr SERIAL_CLOSE
+       dec LDTND
        ldy LDTND               ; the last entry fills the gap
        lda SAT,y
        sta SAT,x
        lda FAT,y
        sta FAT,x
        lda LAT,y
        sta LAT,x
.done   clc
        rts

; Clears STATUS and looks for file X. If it is open, returns zero set and its index in X.
; Returns the file number in A.
+pin $f30f
FIND_FILE
        txa
        ldx #0
        stx STATUS

; The same for file A, leaving STATUS alone.
+flow $f314
FIND_FILE_A
        ldx LDTND
-       dex
        bmi +
        cmp LAT,x
        bne -
+       rts

; Makes the open file with index X the current one in LA, FA and SA. Returns SA in A.
+pin $f31f
SELECT_FILE
        lda FAT,x
        sta FA
        lda LAT,x
        sta LA
        lda SAT,x
        sta SA
        rts

+limit $f32f

* = $f34a

; Opens the file that SETLFS and SETNAM describe. A file whose serial device does not answer stays
; in the table. Clobbers A, X, Y.
!zone
DO_OPEN
        ldx LA
        beq .number_zero
        jsr FIND_FILE
        beq .already_open
        ldx LDTND
        cpx #file_table_size
        bcs .table_full
        ldy FA
        cpy #file_tape
        beq .not_present
        cpy #file_rs232
        beq .not_present
        sta LAT,x
        lda #file_data
        ora SA
        sta SA
        sta SAT,x
        tya
        sta FAT,x
        inc LDTND
        cmp #file_first_serial
        bcs SERIAL_OPEN
        rts
.number_zero
        jmp FAIL_NOT_INPUT_FILE
.already_open
        jmp FAIL_FILE_OPEN
.table_full
        jmp FAIL_TOO_MANY_FILES
.not_present
        jmp FAIL_DEVICE_NOT_PRESENT

; Sends the file name to channel SA of device FA. With no name or no secondary address there is
; nothing to send. Keeps X; clobbers A, Y.
+pin $f3d5
SERIAL_OPEN
        lda FNLEN
        beq .opened
        bit SA
        bmi .opened
        ldy #0
        sty STATUS
        lda #file_open
        jsr file_address_channel
        bit STATUS
        bmi .not_present
-       lda (FNADR),y
        iny
        jsr DO_CIOUT
        cpy FNLEN
        bcc -
        jmp DO_UNLSN
.opened clc
        rts

; Has device FA listen, and sends it request A for channel SA. Keeps X and Y; clobbers A.
file_address_channel
        pha
        lda FA
        jsr DO_LISTEN
        pla
        eor SA
        and #$f0
        eor SA                  ; the request's high half with the channel's low half
        jmp DO_SECOND

+limit $f49e

* = $f642

; Closes channel SA of device FA. Returns carry clear; keeps X and Y; clobbers A.
SERIAL_CLOSE
        clc
        lda SA
        bmi +
        lda #file_close
        jsr file_address_channel
        jmp DO_UNLSN
+       rts

+limit $f659
