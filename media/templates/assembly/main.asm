; Press F5 to run. Click left of a line number to stop there.

SCREEN    = $0400
RASTER    = $d012
BORDER    = $d020
COLOR_RAM = $d800
CHROUT    = $ffd2

GREETING_AT = 12 * 40 + 14

        * = $0801
        !word +, 10             ; 10 SYS 2061
        !byte $9e
        !text "2061", 0
+       !word 0

start   lda #147                ; clear the screen
        jsr CHROUT
main    jsr wait_for_frame
        jsr draw_greeting
        inc frame
        jmp main

wait_for_frame
        lda #251
-       cmp RASTER
        bne -
        rts

draw_greeting
        ldx #greeting_end - greeting - 1
-       lda greeting,x
        sta SCREEN + GREETING_AT,x
        txa
        clc
        adc frame
        lsr
        lsr
        sta COLOR_RAM + GREETING_AT,x
        dex
        bpl -
        rts

frame    !byte 0
greeting !scr "hello, world"
greeting_end
