; Tables that programs read as well as the KERNAL.

* = $eb79

KEY_TABLES
        !word KEYS_PLAIN, KEYS_SHIFT, KEYS_COMMODORE, KEYS_CONTROL

; PETSCII by matrix code, and a last entry for no key. $FF is no character; 1, 2 and 4 are the
; modifiers' bits in SHFLAG. The keys are:
;
;       DEL     RETURN  right   f7      f1      f3      f5      down
;       3       W       A       4       Z       S       E       left SHIFT
;       5       R       D       6       C       F       T       X
;       7       Y       G       8       B       H       U       V
;       9       I       J       0       M       K       O       N
;       +       P       L       -       .       :       @       ,
;       pound   *       ;       HOME    SHIFT   =       arrow   /
;       1       arrow   CTRL    2       space   C=      Q       STOP
+pin $eb81
KEYS_PLAIN
        !byte $14, $0d, $1d, $88, $85, $86, $87, $11
        !byte "3", "W", "A", "4", "Z", "S", "E", $01
        !byte "5", "R", "D", "6", "C", "F", "T", "X"
        !byte "7", "Y", "G", "8", "B", "H", "U", "V"
        !byte "9", "I", "J", "0", "M", "K", "O", "N"
        !byte "+", "P", "L", "-", ".", ":", "@", ","
        !byte $5c, "*", ";", $13, $01, "=", $5e, "/"
        !byte "1", $5f, $04, "2", " ", $02, "Q", $03
        !byte $ff

+pin $ebc2
KEYS_SHIFT
        !byte $94, $8d, $9d, $8c, $89, $8a, $8b, $91
        !byte "#", $d7, $c1, "$", $da, $d3, $c5, $01
        !byte "%", $d2, $c4, "&", $c3, $c6, $d4, $d8
        !byte $27, $d9, $c7, "(", $c2, $c8, $d5, $d6
        !byte ")", $c9, $ca, "0", $cd, $cb, $cf, $ce
        !byte $db, $d0, $cc, $dd, ">", "[", $ba, "<"
        !byte $a9, $c0, "]", $93, $01, "=", $de, "?"
        !byte "!", $5f, $04, $22, $a0, $02, $d1, $83
        !byte $ff

+pin $ec03
KEYS_COMMODORE
        !byte $94, $8d, $9d, $8c, $89, $8a, $8b, $91
        !byte $96, $b3, $b0, $97, $ad, $ae, $b1, $01
        !byte $98, $b2, $ac, $99, $bc, $bb, $a3, $bd
        !byte $9a, $b7, $a5, $9b, $bf, $b4, $b8, $be
        !byte ")", $a2, $b5, "0", $a7, $a1, $b9, $aa
        !byte $a6, $af, $b6, $dc, ">", "[", $a4, "<"
        !byte $a8, $df, "]", $93, $01, "=", $de, "?"
        !byte $81, $5f, $04, $95, $a0, $02, $ab, $83
        !byte $ff

+limit $ec44

* = $ec78

KEYS_CONTROL
        !byte $ff, $ff, $ff, $ff, $ff, $ff, $ff, $ff
        !byte $1c, $17, $01, $9f, $1a, $13, $05, $ff
        !byte $9c, $12, $04, $1e, $03, $06, $14, $18
        !byte $1f, $19, $07, $9e, $02, $08, $15, $16
        !byte $12, $09, $0a, $92, $0d, $0b, $0f, $0e
        !byte $ff, $10, $0c, $ff, $ff, $1b, $00, $ff
        !byte $1c, $ff, $1d, $ff, $ff, $1f, $1e, $ff
        !byte $90, $06, $ff, $05, $ff, $ff, $11, $ff
        !byte $ff

+pin $ecb9
VIC_DEFAULTS
        !fill 17, 0                     ; sprite positions
        !byte $9b, $37                  ; 25 rows of text; raster compare at line 311
        !byte 0, 0, 0                   ; light pen; no sprites
        !byte $08, 0                    ; 40 columns; no tall sprites
        !byte $14                       ; screen at $0400, upper-case characters
        !byte $0f, 0                    ; interrupts acknowledged and off
        !fill 5, 0                      ; sprite modes and collisions
        !byte 14, 6, 1, 2, 3            ; border and backgrounds
        !byte 4, 0                      ; sprite multicolours
        !byte 1, 2, 3, 4, 5, 6, 7       ; sprites 0 to 6; the "L" below makes sprite 7 grey
editor_vic_registers = * + 1 - VIC_DEFAULTS

+flow $ece7
LOAD_RUN_KEYS
        !text "LOAD", editor_return, "RUN", editor_return
editor_load_run_length = * - LOAD_RUN_KEYS

+pin $ecf0
ROW_ADDRESSES_LOW
        !for editor_row, 0, editor_rows - 1 {
                !byte <(editor_row * editor_columns)
        }

+limit $ed09
