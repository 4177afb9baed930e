; The SID at its busiest: three filtered voices whose every register is rewritten each frame, as a player does, and
; 4-bit samples through the volume register at about 7 kHz.
SID = $d400
VOLUME = $d418
RASTER = $d012
LOW_PASS = $10

* = $0801
        !byte $0b, $08, $0a, $00, $9e, $32, $30, $36, $31, $00, $00, $00 ; 10 SYS2061

        sei
frame   inc ticks
        lda ticks
        sta cutoff
        sta width
        and #$1f
        adc #$10
        sta pitch
        lda ticks
        and #7
        bne play
        !for .voice, 0, 2 {
        lda registers + 7 * .voice + 4
        eor #1
        sta registers + 7 * .voice + 4
        }
play    ldx #23
-       lda registers, x
        sta SID, x
        dex
        bpl -

sample  iny
        tya
        and #$0f
        ora #LOW_PASS
        sta VOLUME
        ldx #22
-       dex
        bne -
        lda RASTER
        cmp #$fb
        bcc sample
-       bit RASTER
        bmi -
        jmp frame

ticks   !byte 0
registers
width = * + 2
        !byte $00, $08, $00, $06, $41, $09, $a9 ; pulse
pitch = * + 1
        !byte $00, $20, $00, $00, $23, $28, $89 ; sawtooth, synced
        !byte $00, $60, $00, $00, $81, $06, $46 ; noise
cutoff = * + 1
        !byte $00, $40, $f3
