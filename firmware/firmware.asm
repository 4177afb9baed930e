; Breadbin's firmware as one image of $A000-$FFFF: BASIC, the character set at $D000, the KERNAL.
; Paths are relative to this folder. With ACME: acme --strict-segments -f plain -o OUT firmware.asm

!cpu 6502
!initmem $02                    ; JAM: a jump into unused space stops at once

!source "symbols.asm"
!source "layout.asm"

!source "charset/charset.asm"
!source "kernal/kernal.asm"
!source "basic/basic.asm"
!source "float/float.asm"
