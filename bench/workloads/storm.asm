; A write to a VIC register every few cycles, all over the frame: colours, scrolling, modes and the character set.
* = $0801
        !byte $0b, $08, $0a, $00, $9e, $32, $30, $36, $31, $00, $00, $00 ; 10 SYS2061

        sei
        ldx #0
fill    txa
        !for .page, 0, 3 {
        sta $0400 + .page * 250, x
        sta $d800 + .page * 250, x
        }
        inx
        cpx #250
        bne fill

storm   inx
        stx $d020
        stx $d021
        txa
        and #$17
        ora #$08
        sta $d016
        inc $d022
        txa
        and #$02
        ora #$14
        sta $d018
        dec $d020
        txa
        and #$20
        ora #$1b
        sta $d011
        stx $d023
        jmp storm
