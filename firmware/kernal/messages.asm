; The KERNAL's own messages, and the exits of file calls that fail.

* = $f0bd

; Bit 7 marks a message's last character. Programs know the offsets, so the gaps that the tape
; messages would fill stay.
MESSAGES
file_text_error     !text editor_return, "I/O ERROR ", '#' | $80
file_text_searching !text editor_return, "SEARCHING", ' ' | $80
file_text_for       !text "FOR", ' ' | $80
+pin MESSAGES + $49
file_text_loading   !text editor_return, "LOADIN", 'G' | $80
file_text_saving    !text editor_return, "SAVING", ' ' | $80
file_text_verifying !text editor_return, "VERIFYIN", 'G' | $80

; Prints the message at offset Y of MESSAGES if bit 7 of MSGFLG allows. Keeps X; clobbers A, Y;
; returns carry clear.
+pin $f12b
!zone
PRINT_MESSAGE_IF_ON
        lda MSGFLG
        bpl .done
+flow $f12f
PRINT_MESSAGE
        jmp file_print_message
.done   clc
        rts

+limit $f13e

* = $f5af

; Prints SEARCHING FOR and the file name, if messages are on. Keeps X; clobbers A, Y.
!zone
PRINT_SEARCHING
        bit MSGFLG
        bpl .done
        ldy #file_text_searching - MESSAGES
        jsr file_print_message
        ldy FNLEN
        beq .done
        ldy #file_text_for - MESSAGES
file_print_message_and_name
        jsr file_print_message

; Prints the file name. Keeps X; clobbers A, Y.
+flow $f5c1
PRINT_FILE_NAME
        ldy #0
-       cpy FNLEN
        beq .done
        lda (FNADR),y
        jsr CHROUT
        iny
        bne -
.done   rts

; Prints LOADING or VERIFYING, if messages are on. Keeps X; clobbers A, Y.
+pin $f5d2
PRINT_LOADING
        ldy #file_text_verifying - MESSAGES
        lda VERCKK
        bne +
        ldy #file_text_loading - MESSAGES
+       jmp PRINT_MESSAGE_IF_ON

+limit $f5dd

* = $f659

; The body of PRINT_MESSAGE.
file_print_message
        lda MESSAGES,y
        and #$7f
        jsr CHROUT
        iny
        lda MESSAGES-1,y
        bpl file_print_message
        clc
        rts

; Prints SAVING and the file name, if messages are on. Keeps X; clobbers A, Y.
+pin $f68f
PRINT_SAVING
        ldy #file_text_saving - MESSAGES
        bit MSGFLG
        bpl +
        jmp file_print_message_and_name
+       rts

+limit $f69b

* = $f6fb

; The exits are three bytes apart: each loads its number, and a BIT opcode hops over the next.
!macro file_error_exit .number {
        lda #.number
        !byte $2c
}
FAIL_TOO_MANY_FILES     +file_error_exit ERR_TOO_MANY_FILES
FAIL_FILE_OPEN          +file_error_exit ERR_FILE_OPEN
FAIL_FILE_NOT_OPEN      +file_error_exit ERR_FILE_NOT_OPEN
FAIL_FILE_NOT_FOUND     +file_error_exit ERR_FILE_NOT_FOUND
FAIL_DEVICE_NOT_PRESENT +file_error_exit ERR_DEVICE_NOT_PRESENT
FAIL_NOT_INPUT_FILE     +file_error_exit ERR_NOT_INPUT_FILE
FAIL_NOT_OUTPUT_FILE    +file_error_exit ERR_NOT_OUTPUT_FILE
FAIL_MISSING_FILE_NAME  +file_error_exit ERR_MISSING_FILE_NAME
FAIL_ILLEGAL_DEVICE     lda #ERR_ILLEGAL_DEVICE

; Resets the channels, prints I/O ERROR if bit 6 of MSGFLG asks for it, and returns the error number
; in A with carry set.
        pha
        jsr CLRCHN
        ldy #file_text_error - MESSAGES
        lda MSGFLG
        asl
        bpl +
        jsr file_print_message
        pla
        pha
        eor #'0'
        jsr CHROUT
+       sec
        pla
        rts

+limit $f72d
