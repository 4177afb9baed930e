; Screen editor: printing a character or obeying a control code.

* = $e716

; Prints the PETSCII character in A. Keeps A, X and Y; returns carry clear and interrupts on.
!zone
SCREEN_PRINT
        sta LASTCH
        pha
        txa
        pha
        tya
        pha
        ldy #0
        sty CRSW
        jsr .interpret
        ldy INSRT
        beq +
        lsr QTSW                ; a quote typed into inserted space opens no quote mode
+       pla
        tay
        pla
        tax
        pla
        cli
        clc
        rts

.interpret
        lda LASTCH
        tay
        and #$60
        beq .control
        tya
        jsr TOGGLE_QUOTE
        cmp #editor_pi
        bne .show
        ldy #$de                ; pi's other code

; Shows character Y at the cursor; a control code shows as a letter in reverse.
.show   lda INSRT
        beq +
        dec INSRT
+       tya
        jsr editor_code_block
        tya
        and #$1f
        ora .block_base,x
        ldx RVS
        beq +
        ora #$80
+       ldx COLOR
        jsr PUT_AT_CURSOR
        jmp editor_advance

.block_base
        !byte $80, $20, $00, $40, $c0, $60, $40, $60

; Quote mode and insert mode show control codes instead of obeying them. RETURN always acts, DEL
; also acts in quote mode, and INST also in insert mode.
.control
        tya
        and #$7f
        cmp #editor_return
        bne +
        jmp editor_new_line
+       cpy #$14
        beq +
        lda QTSW
        bne .show
+       cpy #$94
        beq +
        lda INSRT
        bne .show
+       tya
        ldx #.handlers - .codes - 1
-       cmp .codes,x
        beq +
        dex
        bpl -
        jmp SET_COLOR_BY_CODE
+       txa
        asl
        tax
        lda .handlers+1,x
        pha
        lda .handlers,x
        pha
        rts

.codes  !byte $08, $09, $0e, $8e, $94, $14, $93, $13, $92, $12, $91, $9d, $11, $1d
.handlers
        !word .lock_case-1, .unlock_case-1, .lower_case-1, .upper_case-1
        !word editor_insert-1, editor_delete-1, CLEAR_SCREEN-1, HOME_CURSOR-1
        !word .reverse_off-1, .reverse_on-1
        !word editor_up-1, editor_left-1, editor_down-1, editor_right-1

.reverse_on
        sty RVS
        rts
.reverse_off
        ldy #0
        sty RVS
        rts

.lock_case
        asl MODE
        sec
        ror MODE
        rts
.unlock_case
        asl MODE
        lsr MODE
        rts

.lower_case
        lda #$02
        ora VIC_MEMORY
        sta VIC_MEMORY
        rts
.upper_case
        lda #$fd
        and VIC_MEMORY
        sta VIC_MEMORY
        rts

; DEL: moves the cursor left and closes up the rest of the line. From the start of a line it blanks
; the end of the one above. Clobbers A, X, Y.
!zone
editor_delete
        lda PNTR
        ora TBLX
        beq .done
        jsr editor_left
        jsr COLOR_ADDRESS
        ldy PNTR
.close_up
        cpy LNMX
        bcs editor_blank_cell
        iny
        lda (USER),y
        tax
        lda (PNT),y
        dey
        jsr editor_store_cell
        iny
        bne .close_up

; Puts a space in the current colour at column Y of the line. Clobbers A, X.
editor_blank_cell
        ldx COLOR
        lda #editor_space
        jmp editor_store_cell

; INST: opens a space at the cursor. A full row first grows into two; a full line of two stays as it
; is. Clobbers A, X, Y.
editor_insert
        ldy LNMX
        cpy PNTR
        beq .full
        lda #editor_space
        cmp (PNT),y
        beq .has_room
.full   cpy #editor_last_column
        beq .done
        jsr GROW_LINE
.has_room
        inc INSRT
        jsr COLOR_ADDRESS
        ldy LNMX
.open_up
        cpy PNTR
        beq editor_blank_cell
        dey
        lda (USER),y
        tax
        lda (PNT),y
        iny
        jsr editor_store_cell
        dey
        bne .open_up
        beq editor_blank_cell
.done   rts

+limit $e87c
