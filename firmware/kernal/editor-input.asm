; Screen editor: the user edits the screen until RETURN, then the cursor's logical line is read
; back from it one character at a time.

* = $e5b4

; Takes the oldest key from the buffer, which must not be empty. Call it with interrupts off.
; Returns the key in A and Y, carry clear and interrupts on. Clobbers X.
TAKE_KEY
        ldx #0
        ldy KEYD
-       inx
        lda KEYD,x
        sta KEYD-1,x
        cpx NDX
        bcc -
        dec NDX
        clc
        cli
        tya
        rts

; Echoes keys until RETURN, then continues into SCREEN_INPUT, whose saved Y and X are on the stack.
+pin $e5ca
!zone
editor_echo_key
        jsr SCREEN_PRINT
+flow $e5cd
WAIT_FOR_KEY
        lda NDX
        sta BLNSW               ; the cursor blinks only while no key waits
        sta AUTODN              ; typing, unlike printing, pushes the rows below out of the way
        beq WAIT_FOR_KEY
        sei
        lsr BLNON
        bcc +
        ldx GDCOL
        lda GDBLN
        jsr PUT_AT_CURSOR
+       jsr TAKE_KEY
        cmp #editor_return
        beq .entered
        cmp #$83                ; SHIFT-RUN/STOP
        bne editor_echo_key
        jsr editor_type_load_run
        jmp WAIT_FOR_KEY

.entered
        lda #0
        sta QTSW
        sta PNTR
        sta AUTODN
        jsr editor_measure_line
        ; On the line where input began, what precedes the cursor's first place is the prompt.
        ldx TBLX
        cpx LXSP
        beq .skip_prompt
        bit LXSP
        bmi editor_read_next    ; that line has scrolled away
        jsr editor_point_at_line
        cpx LXSP
        bne editor_read_next
.skip_prompt
        ldy LXSP+1
        sty PNTR
        cpy INDX
        bcc editor_read_next
        bcs editor_read_end

; Returns in A the next character of the line being read, waiting for one to be entered unless
; CRSW says that one is under way. RETURN ends the line. Keeps X and Y; carry clear.
+pin $e632
!zone
SCREEN_INPUT
        tya
        pha
        txa
        pha
        ldx CRSW
        beq WAIT_FOR_KEY
editor_read_next
        ldy PNTR
        inc PNTR
        lda (PNT),y
        jsr editor_to_petscii
        jsr TOGGLE_QUOTE
        cpy INDX
        bne .deliver
editor_read_end
        lda #0
        sta CRSW
        ; When the keyboard is read and the screen written, the caller echoes the RETURN itself.
        lda #editor_return
        ldx #file_screen
        cpx DFLTN
        beq .echo
        cpx DFLTO
        beq .deliver
.echo   jsr SCREEN_PRINT
.deliver
        sta LASTCH
        pla
        tax
        pla
        tay
        lda LASTCH
        cmp #$de                ; pi has two codes, and BASIC knows the other
        clc
        bne +
        lda #editor_pi
+       rts

; Fills the keyboard buffer with the commands for SHIFT-RUN/STOP. Clobbers A, X.
editor_type_load_run
        sei
        ldx #0
-       lda LOAD_RUN_KEYS,x
        sta KEYD,x
        inx
        cpx #editor_load_run_length
        bne -
        stx NDX
        cli
        rts

; Enters or leaves quote mode if A is a quotation mark. Keeps A, X, Y.
+pin $e684
TOGGLE_QUOTE
        cmp #editor_quote
        bne +
        pha
        lda #1
        eor QTSW
        sta QTSW
        pla
+       rts

; Marks the cursor's line as being read, and sets INDX to its length without trailing spaces, which
; is at least 1. Clobbers A, Y.
editor_measure_line
        ldy LNMX
        sty CRSW
        lda #editor_space
-       cmp (PNT),y
        bne +
        dey
        bne -
+       iny
        sty INDX
        rts

; Converts the screen code in A to PETSCII. Reverse video is dropped, except that between quotes
; it marks a control code. Clobbers X.
!zone
editor_to_petscii
        ldx QTSW
        bne +
        and #$7f
+       pha
        jsr editor_code_block
        pla
        and #$1f
        ora .block_base,x
        rts
.block_base
        !byte $40, $20, $c0, $a0, $00, $20, $80, $a0

; Returns in X which of the eight blocks of 32 codes holds A. Clobbers A.
editor_code_block
        rol
        rol
        rol
        rol
        and #7
        tax
        rts

+limit $e716
