; BASIC's 40-bit numbers. docs/floating-point.md specifies the arithmetic.
;
; A packed number is five bytes: the exponent plus 128, then a mantissa in [0.5, 1), high byte
; first, whose top bit is replaced by the sign. Exponent 0 means zero, whatever follows.
; FAC and ARG hold unpacked numbers, with the sign in a byte of its own. FAC has eight more
; mantissa bits in FACOV. Arithmetic truncates to those 40 bits; only ROUND rounds.
;
; Unless its header says otherwise, a routine takes and returns its number in FAC and clobbers
; A, X, Y, ARG, ARISGN, INDEX1, RESHO, BITS and FLOAT_INDEX. "A/Y" is an address, low byte in A.
; An error leaves through BASIC's handler with its number in X.

FLOAT_INDEX = $56               ; Loop index of multiplication, division and digit output.
TEMPF3      = $4e               ; [5] Temporary packed float.

; Points A/Y at .address.
!macro float_point_at .address {
        ldy #>.address
        lda #<.address
}

; Calls .routine with A/Y pointing at .address.
!macro float_call .routine, .address {
        +float_point_at .address
        jsr .routine
}

; The same as a tail call.
!macro float_jump .routine, .address {
        +float_point_at .address
        jmp .routine
}

!source "float/add.asm"
!source "float/mantissa.asm"
!source "float/multiply.asm"
!source "float/divide.asm"
!source "float/moves.asm"
!source "float/compare.asm"
!source "float/integers.asm"
!source "float/parse.asm"
!source "float/format.asm"
!source "float/series.asm"
!source "float/log.asm"
!source "float/power.asm"
!source "float/random.asm"
!source "float/trig.asm"
