; Screen editor: whole rows. Their addresses, and clearing, copying, joining and scrolling them.

* = $e8ea

; Scrolls the top logical line off the screen. The cursor's row is that of the text below where it
; was, so it stays the same when one row goes. Holding CTRL slows this down and drops typed keys.
; Returns TBLX in X, and PNT at the bottom row. Clobbers A, Y.
!zone
SCROLL_UP
        inc TBLX
        inc TLNIDX
.one_row
        ldx #0
-       txa
        tay
        iny
        jsr editor_move_row
        inx
        cpx #editor_rows - 1
        bne -
        jsr CLEAR_ROW
        jsr editor_start_line_at
        dec LXSP
        dec TLNIDX
        dec TBLX
        bit LDTB1
        bpl .one_row

        ldx #key_stop_row
        stx CIA1_PRA
        ldx CIA1_PRB
        cpx #$fb                ; CTRL alone
        bne .done
        ldx #230                ; about half a second
-       jsr DELAY_1MS
        jsr DELAY_1MS
        dex
        bne -
        stx NDX
.done   ldx TBLX
        rts

; Copies row Y to row X with its colours and its link. Keeps X, SAL and EAL; clobbers A, Y.
editor_move_row
        lda EAL+1
        pha
        lda EAL
        pha
        lda SAL+1
        pha
        lda SAL
        pha
        jsr ROW_ADDRESS
        lda ROW_ADDRESSES_LOW,y
        sta SAL
        asl LDTB1,x
        lda LDTB1,y
        cmp #editor_line_start
        ror LDTB1,x
        jsr COPY_ROW
        pla
        sta SAL
        pla
        sta SAL+1
        pla
        sta EAL
        pla
        sta EAL+1
        rts

; Adds a blank row to the cursor's logical line. The rows below move down, or at the bottom of the
; screen all move up. Clobbers A, X, Y.
+pin $e965
!zone
GROW_LINE
        ldx TBLX
editor_grow_line_at             ; the same for the line that holds row X
        inx
        ldy LDTB1,x
        bpl editor_grow_line_at
        stx TLNIDX
        cpx #editor_rows
        bcc .push_down
        jsr SCROLL_UP
        dec TBLX
        ldx TLNIDX
        dex
        bpl editor_join_row
.push_down
        ldx #editor_rows - 1
-       cpx TLNIDX
        beq +
        txa
        tay
        dey
        jsr editor_move_row
        dex
        bne -
+       jsr CLEAR_ROW

; Makes row X the last row of the cursor's line, which ends just above it. Clobbers A, X.
editor_join_row
        inx
        jsr editor_start_line_at
        dex
        lda #$ff - editor_line_start
        and LDTB1,x
        sta LDTB1,x
        lda #editor_columns
        clc
        adc LNMX
        sta LNMX

; Points PNT at the logical line that holds row X, and returns its first row in X. Clobbers A.
editor_point_at_line
        lda LDTB1,x
        bmi ROW_ADDRESS
        dex
        bne editor_point_at_line
        beq ROW_ADDRESS

; Marks row X as the start of a logical line. Clobbers A.
editor_start_line_at
        lda #editor_line_start
        ora LDTB1,x
        sta LDTB1,x
        rts

; Copies a row and its colours to the row at PNT. The source has its low byte in SAL and its entry
; of LDTB1 in A. Keeps X; clobbers A, Y, SAL, EAL.
+pin $e9c8
COPY_ROW
        and #3
        tay
        ora HIBASE
        sta SAL+1
        tya
        ora #>COLOR_RAM
        sta EAL+1
        lda SAL
        sta EAL
        jsr COLOR_ADDRESS
        ldy #editor_columns - 1
-       lda (EAL),y
        sta (USER),y
        lda (SAL),y
        sta (PNT),y
        dey
        bpl -
        rts

; Points PNT at row X. Keeps X and Y; returns the high byte in A.
+pin $e9f0
ROW_ADDRESS
        lda ROW_ADDRESSES_LOW,x
        sta PNT
        lda #3
        and LDTB1,x
        ora HIBASE
        sta PNT+1
        rts

; Fills row X with spaces in the current colour, leaving PNT and USER at it. Keeps X; clobbers A, Y.
+pin $e9ff
CLEAR_ROW
        jsr ROW_ADDRESS
        jsr COLOR_ADDRESS
        jmp editor_blank_row

; Stores screen code A in colour X at the cursor, and has the cursor blink again at once.
; Keeps X; returns the column in Y; clobbers A.
+pin $ea13
PUT_AT_CURSOR
        ldy #2
        sty BLNCT
        tay
        jsr COLOR_ADDRESS
        tya

; The same, when USER is already right, and with no effect on blinking.
+flow $ea1c
STORE_AT_CURSOR
        ldy PNTR
editor_store_cell               ; the same at column Y
        sta (PNT),y
        txa
        sta (USER),y
        rts

; Points USER at the colours of the row at PNT. Keeps X and Y; returns the high byte in A.
+pin $ea24
COLOR_ADDRESS
        lda PNT
        sta USER
        lda #3
        and PNT+1
        ora #>COLOR_RAM
        sta USER+1
        rts

+limit $ea31

* = $e4d3

; The body of CLEAR_ROW.
editor_blank_row
        ldy #editor_columns - 1
-       lda #editor_space
        sta (PNT),y
        lda COLOR
        sta (USER),y
        dey
        bpl -
        rts

; For each row, and for the one after the last, its page counted from the start of the screen.
editor_row_page
        !for editor_row, 0, editor_rows {
                !byte >(editor_row * editor_columns)
        }

+limit $e500
