; The character ROM: the upper-case set at $D000 and the lower-case set at $D800, each 128 characters
; and then the same in reverse. The pictures are drawn once, in strips of eight side by side.

!set charset_pixels = []

; Adds one line of pixels to each of a strip's eight pictures.
!macro charset_row .a, .b, .c, .d, .e, .f, .g, .h {
        !set charset_pixels = charset_pixels + [.a, .b, .c, .d, .e, .f, .g, .h]
}

!source "charset/text.asm"              ; pictures $00-$3F
!source "charset/graphics.asm"          ; pictures $40-$7F
!source "charset/lower-case.asm"        ; pictures $80-$9D

; Emits pictures .first to .last, exclusive-ored with .mask.
!macro charset_emit .first, .last, .mask {
        !for .picture, .first, .last {
                !for .line, 0, 7 {
                        !byte charset_pixels[(.picture >> 3) * 64 + .line * 8 + (.picture & 7)] XOR .mask
                }
        }
}

!macro charset_lower_case .mask {
        +charset_emit $00, $00, .mask
        +charset_emit $80, $99, .mask   ; a-z in place of A-Z
        +charset_emit $1b, $40, .mask
        +charset_emit $01, $1a, .mask   ; A-Z in place of graphics
        +charset_emit $5b, $5d, .mask
        +charset_emit $9a, $9b, .mask
        +charset_emit $60, $68, .mask
        +charset_emit $9c, $9c, .mask
        +charset_emit $6a, $79, .mask
        +charset_emit $9d, $9d, .mask
        +charset_emit $7b, $7f, .mask
}

* = $d000
        +charset_emit $00, $7f, $00
        +charset_emit $00, $7f, $ff
+flow $d800
        +charset_lower_case $00
        +charset_lower_case $ff
+flow $e000
