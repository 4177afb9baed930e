; Eight moving sprites, shown four times a frame by raster interrupts that also split the colours, over a text screen.
SPRITE_X = $d000
SPRITE_Y = $d001
SHAPE = $2000
POINTERS = $07f8
BANDS = 4

* = $0801
        !byte $0b, $08, $0a, $00, $9e, $32, $30, $36, $31, $00, $00, $00 ; 10 SYS2061

        sei
        lda #$7f
        sta $dc0d
        bit $dc0d
        ldx #0
fill    txa
        !for .page, 0, 3 {
        sta $0400 + .page * 250, x
        sta $d800 + .page * 250, x
        }
        eor #$5a
        sta SHAPE, x
        inx
        cpx #250
        bne fill
        ldx #7
sprite  lda #SHAPE / 64
        sta POINTERS, x
        txa
        sta $d027, x
        dex
        bpl sprite
        lda #$ff
        sta $d015
        lda #$0f
        sta $d01c
        lda #$33
        sta $d01b
        lda #<split
        sta $0314
        lda #>split
        sta $0315
        lda #$1b
        sta $d011
        lda lines
        sta $d012
        lda #1
        sta $d01a
        cli

; Between interrupts the program keeps busy, as a game does.
work    ldx #0
-       lda $c000, x
        adc $c100, x
        sta $c100, x
        inx
        bne -
        inc $0400
        jmp work

split   ldy band
        sty $d020
        sty $d021
        ldx #14
-       lda lines, y
        clc
        adc #12
        sta SPRITE_Y, x
        txa
        asl
        asl
        asl
        asl
        adc phase
        sta SPRITE_X, x
        dex
        dex
        bpl -
        iny
        cpy #BANDS
        bne +
        inc phase
        ldy #0
+       sty band
        lda lines, y
        sta $d012
        asl $d019
        jmp $ea81

lines   !byte 48, 96, 144, 192
band    !byte 0
phase   !byte 0
