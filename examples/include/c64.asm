; Names and macros that the examples share.

SCREEN          = $0400
SPRITE_POINTERS = SCREEN + $3f8
IRQ_VECTOR      = $0314
SPRITE_X        = $d000
SPRITE_Y        = $d001
SPRITE_X_HIGH   = $d010
CONTROL_Y       = $d011
RASTER          = $d012
SPRITE_ENABLE   = $d015
CONTROL_X       = $d016
IRQ_FLAGS       = $d019
IRQ_MASK        = $d01a
SPRITE_MULTI    = $d01c
BORDER          = $d020
BACKGROUND      = $d021
SPRITE_SHARED_0 = $d025
SPRITE_SHARED_1 = $d026
SPRITE_COLOR    = $d027
COLOR_RAM       = $d800
JOYSTICK_2      = $dc00
CIA1_INTERRUPTS = $dc0d
IRQ_RETURN      = $ea81
CHROUT          = $ffd2

TURN = 6.283185307

; 10 SYS 2061, so that RUN starts the code that follows.
!macro basic_start {
        !word .end, 10
        !byte $9e
        !text "2061"
        !byte 0
.end    !word 0
}

; Calls .handler whenever the beam reaches .line, in place of the KERNAL's timer interrupt.
!macro raster_interrupt .handler, .line {
        sei
        lda #$7f
        sta CIA1_INTERRUPTS
        bit CIA1_INTERRUPTS
        and CONTROL_Y
        sta CONTROL_Y
        lda #.line
        sta RASTER
        lda #<.handler
        sta IRQ_VECTOR
        lda #>.handler
        sta IRQ_VECTOR + 1
        lda #1
        sta IRQ_FLAGS
        sta IRQ_MASK
        cli
}

; 256 steps of one turn of a sine wave, from .low to .high.
!macro sine_table .low, .high {
        !for .step, 0, 255 {
                !byte int(.low + (.high - .low) * (1 + sin(TURN * .step / 256)) / 2 + 0.5)
        }
}
