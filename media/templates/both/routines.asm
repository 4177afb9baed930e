; Loaded beside main.bas by "load" in .vscode/launch.json.

SCREEN = $0400

        * = $c000

; Fills the screen with the character in A, which BASIC passes in address 780.
fill    ldx #250
-       dex
        !for quarter, 0, 3 {
        sta SCREEN + quarter * 250,x
        }
        bne -
        rts
