; Garbage collection.
;
; The heap has no marks or links, so each pass looks at every descriptor for the highest string not
; yet moved, and moves that one up. The time grows with the square of the number of strings, as it
; does on a stock C64.
!zone garbage

.cursor       = INDEX           ; [2] the variable or descriptor being looked at
.end          = INDEX2          ; [2] the end of the array being looked at
.highest      = RESHO           ; [2] the highest text so far
.owner        = RESHO + 2       ; [2] .cursor when that was found
.owner_offset = GARBFL          ; from .owner to its descriptor's last byte; 0 while there is none

; Moves every live string to the top of memory, in the order they have now.
; Clobbers INDEX, INDEX2, RESHO and GARBFL, and nothing else that a caller could be using.
        +pin $b526
GARBAG  +copy_word MEMSIZ, FRETOP
.pass   +copy_word STREND, .highest
        lda #0
        sta .owner_offset

        sta .cursor + 1
        sta .end + 1
        lda #TEMPST
        sta .cursor
        lda TEMPPT
        sta .end
        jsr .descriptors

        +copy_word VARTAB, .cursor
.variable
        lda .cursor
        cmp ARYTAB
        lda .cursor + 1
        sbc ARYTAB + 1
        bcs .array
        jsr .is_string
        bpl +
        iny
        jsr .consider
+       lda #7
        jsr .advance
        jmp .variable

.array  lda .cursor
        cmp STREND
        lda .cursor + 1
        sbc STREND + 1
        bcs .move
        ldy #2
        lda (.cursor),y
        adc .cursor
        sta .end
        iny
        lda (.cursor),y
        adc .cursor + 1
        sta .end + 1
        jsr .is_string
        bpl +
        ldy #4
        lda (.cursor),y
        asl
        adc #5
        jsr .advance
        jsr .descriptors
+       +copy_word .end, .cursor
        jmp .array

.move   ldy .owner_offset
        beq .return
        dey
        dey
        lda FRETOP
        sec
        sbc (.owner),y
        sta FRETOP
        bcs +
        dec FRETOP + 1
+       lda (.owner),y
        tax
        iny
        lda FRETOP
        sta (.owner),y
        iny
        lda FRETOP + 1
        sta (.owner),y
        txa
        tay
-       dey
        lda (.highest),y
        sta (FRETOP),y
        tya
        bne -
        jmp .pass

; Returns N set if the name at .cursor is a string's, and Y = 1.
.is_string
        ldy #0
        lda (.cursor),y
        iny
        eor #$80
        and (.cursor),y
.return rts

; Considers each descriptor from .cursor up to .end.
.descriptor
        ldy #0
        jsr .consider
        lda #3
        jsr .advance
.descriptors
        lda .cursor
        cmp .end
        lda .cursor + 1
        sbc .end + 1
        bcc .descriptor
        rts

; Adds A to .cursor.
.advance
        clc
        adc .cursor
        sta .cursor
        bcc +
        inc .cursor + 1
+       rts

; Notes the descriptor at offset Y from .cursor, if its text is the highest yet below FRETOP.
.consider
        lda (.cursor),y
        beq ++
        iny
        lda (.cursor),y
        tax
        iny
        lda (.cursor),y
        cmp FRETOP + 1
        bne +
        cpx FRETOP
+       bcs ++
        cmp .highest + 1
        bne +
        cpx .highest
+       bcc ++
        stx .highest
        sta .highest + 1
        sty .owner_offset
        +copy_word .cursor, .owner
++      rts
