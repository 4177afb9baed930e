; Eight sprites chase each other through the stars. Joystick 2 changes the figure; fire reverses it.
; Set a breakpoint in place_sprite and press F5.

!source "include/c64.asm"

STARS = 64
TITLE = SCREEN + 12 * 40 + 12

cell = $fb                      ; a pointer into the screen

        * = $0801
        +basic_start

start   lda #0
        sta BORDER
        sta BACKGROUND
        lda #147                ; clear the screen
        jsr CHROUT
        jsr draw_stars
        jsr draw_title
        jsr set_up_sprites
        +raster_interrupt next_frame, 252
idle    jmp idle

!zone next_frame
next_frame
        jsr read_joystick
        lda phase_x
        clc
        adc direction
        sta phase_x
        lda phase_y
        clc
        adc direction
        clc
        adc direction
        sta phase_y
        ldx #7
.next   jsr place_sprite
        dex
        bpl .next
        asl IRQ_FLAGS
        jmp IRQ_RETURN

; Puts sprite X on the curve. Call it for sprites 7 down to 0. Keeps X.
!zone place_sprite
place_sprite
        lda lags,x
        asl
        clc
        adc phase_y
        tay
        lda wave_y,y
        pha
        lda lags,x
        clc
        adc phase_x
        tay
        lda wave_x,y
        pha
        txa
        asl
        tay
        pla
        asl                     ; the table holds half of X, so the ninth bit falls into the carry
        rol SPRITE_X_HIGH
        sta SPRITE_X,y
        pla
        sta SPRITE_Y,y
        rts

!zone read_joystick
read_joystick
        lda JOYSTICK_2
        lsr
        bcs +
        dec phase_y             ; up
+       lsr
        bcs +
        inc phase_y             ; down
+       lsr
        bcs +
        dec phase_x             ; left
+       lsr
        bcs +
        inc phase_x             ; right
+       lsr
        lda #1
        bcs +
        lda #-1                 ; fire
+       sta direction
        rts

!zone set_up_sprites
set_up_sprites
        ldx #7
.next   lda #ball / 64
        sta SPRITE_POINTERS,x
        lda rainbow,x
        sta SPRITE_COLOR,x
        dex
        bpl .next
        lda #1
        sta SPRITE_SHARED_0
        lda #11
        sta SPRITE_SHARED_1
        lda #%11111111
        sta SPRITE_MULTI
        sta SPRITE_ENABLE
        rts

!zone draw_stars
draw_stars
        ldx #STARS - 1
        ldy #0
.next   lda stars_low,x
        sta cell
        lda stars_high,x
        sta cell + 1
        lda #'.'
        sta (cell),y
        lda cell + 1
        eor #>(SCREEN xor COLOR_RAM)
        sta cell + 1
        txa
        and #1
        adc #11                 ; two greys
        sta (cell),y
        dex
        bpl .next
        rts

!zone draw_title
draw_title
        ldx #title_end - title - 1
.next   lda title,x
        sta TITLE,x
        lda #1
        sta TITLE - SCREEN + COLOR_RAM,x
        dex
        bpl .next
        rts

phase_x   !byte 0
phase_y   !byte 0
direction !byte 1
lags      !for .sprite, 0, 7 { !byte .sprite * 14 }
rainbow   !byte 2, 10, 8, 7, 13, 3, 14, 4
title     !scr "b r e a d b i n"
title_end
wave_x    +sine_table 16, 156
wave_y    +sine_table 58, 222
stars_low  !for .star, 1, STARS { !byte <(SCREEN + .star * .star * 389 % 997) }
stars_high !for .star, 1, STARS { !byte >(SCREEN + .star * .star * 389 % 997) }

; A multicolour pixel is two bits wide: .# is white, #. the sprite's own colour, ## dark grey.
!macro row .bits {
        !byte ^.bits, >.bits, <.bits
}

        !align 63, 0
ball    +row %........#.#.#.#.........
        +row %......#.#.#.#.#.#.......
        +row %....#.#.#.#.#.#.#.#.....
        +row %....#..#.##.#.#.#.#.....
        +row %..#..#.#.##.#.#.#.#.##..
        +row %..#..#.#.##.#.#.#.#.##..
        +row %..#..#.##.#.#.#.#.#.##..
        +row %#.#.#.#.#.#.#.#.#.#.#.##
        +row %#.#.#.#.#.#.#.#.#.#.#.##
        +row %#.#.#.#.#.#.#.#.#.#.#.##
        +row %#.#.#.#.#.#.#.#.#.#.#.##
        +row %#.#.#.#.#.#.#.#.#.#.#.##
        +row %#.#.#.#.#.#.#.#.#.#.####
        +row %#.#.#.#.#.#.#.#.#.#.####
        +row %..#.#.#.#.#.#.#.#.####..
        +row %..#.#.#.#.#.#.#.#.####..
        +row %..###.#.#.#.#.#.######..
        +row %....###.#.#.#.######....
        +row %....################....
        +row %......############......
        +row %........########........
