; A smooth scroller whose letters are eight rows high, read from the character set.
; Set a breakpoint in next_letter and press F5.

!source "include/c64.asm"

BANNER     = 8 * 40             ; where the letters begin on the screen
CHARACTERS = $d000
DOT        = 81                 ; the screen code of a filled circle
SPEED      = 4                  ; pixels a frame

glyph = $fb                     ; a pointer into the character set

        * = $0801
        +basic_start

start   lda #0
        sta BORDER
        sta BACKGROUND
        lda #147                ; clear the screen
        jsr CHROUT
        jsr paint_rows
        +raster_interrupt next_frame, 190
idle    jmp idle

!zone next_frame
next_frame
        lda fine
        sec
        sbc #SPEED
        and #7
        sta fine
        sta CONTROL_X           ; bit 3 is clear: 38 columns hide the edges
        bcs .done
        jsr shift_left
        jsr next_column
.done   asl IRQ_FLAGS
        jmp IRQ_RETURN

!zone shift_left
shift_left
        ldx #0
.next   !for .row, 0, 7 {
        lda SCREEN + BANNER + .row * 40 + 1,x
        sta SCREEN + BANNER + .row * 40,x
        }
        inx
        cpx #39
        bne .next
        rts

; Draws the leftmost pixels of the letter in the last column.
!zone next_column
next_column
        dec columns_left
        bne +
        jsr next_letter
+       !for .row, 0, 7 {
        lda #' '
        asl letter + .row
        bcc * + 4
        lda #DOT
        sta SCREEN + BANNER + .row * 40 + 39
        }
        rts

!zone next_letter
next_letter
        ldx position
        lda message,x
        bne +
        tax                     ; the end: start again
        lda message
+       inx
        stx position
        ldx #>CHARACTERS / 8
        stx glyph + 1
        !for .bit, 1, 3 {
        asl
        rol glyph + 1
        }
        sta glyph
        lda #$33                ; the character set in place of I/O
        sta $01
        ldy #7
.copy   lda (glyph),y
        sta letter,y
        dey
        bpl .copy
        lda #$37
        sta $01
        lda #8
        sta columns_left
        rts

!zone paint_rows
paint_rows
        ldx #39
.next   !for .row, 0, 7 {
        lda sunset + .row
        sta COLOR_RAM + BANNER + .row * 40,x
        }
        lda #64                 ; a rule above and below
        sta SCREEN + BANNER - 80,x
        sta SCREEN + BANNER + 360,x
        lda #6
        sta COLOR_RAM + BANNER - 80,x
        sta COLOR_RAM + BANNER + 360,x
        dex
        bpl .next
        rts

fine         !byte 0
columns_left !byte 1
position     !byte 0
letter       !fill 8, 0
sunset       !byte 1, 7, 7, 10, 10, 8, 2, 2
message      !scr "breadbin - a whole commodore 64 inside your editor - step forwards, step backwards, have fun!    ", 0
