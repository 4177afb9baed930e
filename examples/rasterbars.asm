; Raster bars: the border colour changes on every line of the picture.
; Set a breakpoint in draw_bar and press F5.

!source "include/c64.asm"

TOP_LINE   = 44
LINES      = 208
BARS       = 6
BAR_HEIGHT = 14

        * = $0801
        +basic_start

start   lda #0
        sta BORDER
        sta CONTROL_Y           ; no display, so the VIC never takes the bus from the CPU
        +raster_interrupt show_lines, TOP_LINE - 2

main    lda frame
-       cmp frame               ; the interrupt counts a frame when the last line is out
        beq -
        jsr clear_lines
        ldx #BARS - 1
-       jsr draw_bar
        dex
        bpl -
        jmp main

!zone clear_lines
clear_lines
        lda #0
        ldx #LINES / 4 - 1
.next   !for .quarter, 0, 3 {
        sta colors + .quarter * LINES / 4,x
        }
        dex
        bpl .next
        rts

; Paints bar X into the table of line colours. Keeps X.
!zone draw_bar
draw_bar
        stx .bar
        lda frame
        sec
        sbc lags,x
        tay
        lda wave,y
        tay
        lda ramp_starts,x
        tax
.next   lda ramps,x
        beq .done
        sta colors,y
        inx
        iny
        bne .next
.done   ldx .bar
        rts
.bar    !byte 0

!zone show_lines
show_lines
        ldx #TOP_LINE
.next   lda colors - TOP_LINE,x
.wait   cpx RASTER
        bne .wait
        sta BORDER
        inx
        cpx #TOP_LINE + LINES + 1
        bne .next
        inc frame
        asl IRQ_FLAGS
        jmp IRQ_RETURN

frame   !byte 0
lags    !for .bar, 0, BARS - 1 { !byte .bar * 13 }
ramp_starts
        !for .bar, 0, BARS - 1 { !byte .bar * (BAR_HEIGHT + 1) }
ramps   !byte 9, 2, 2, 10, 10, 7, 1, 1, 7, 10, 10, 2, 2, 9, 0
        !byte 9, 9, 8, 8, 7, 7, 1, 1, 7, 7, 8, 8, 9, 9, 0
        !byte 11, 5, 5, 13, 13, 7, 1, 1, 7, 13, 13, 5, 5, 11, 0
        !byte 6, 14, 14, 3, 3, 13, 1, 1, 13, 3, 3, 14, 14, 6, 0
        !byte 6, 6, 14, 14, 14, 3, 1, 1, 3, 14, 14, 14, 6, 6, 0
        !byte 6, 6, 4, 4, 10, 15, 1, 1, 15, 10, 4, 4, 6, 6, 0
wave    +sine_table 0, LINES - BAR_HEIGHT
colors  !fill LINES + 1, 0
