; Turns the keywords of a typed line into tokens.
!zone tokenizer

.in_data    = GARBFL            ; bit 7: between DATA and the next colon
.word_start = TXTPTR
.written    = FBUFPT

; Tokenizes the text in BUF from TXTPTR on, to the start of BUF.
; Returns: Y = its length plus 5, the size of the program line; TXTPTR = BUF - 1. The zero at the
; end is followed by a link whose high byte is zero, so the text runs as a program of one line.
        +pin $a579
CRUNCH  jmp (ICRNCH)
        +flow $a57c
NCRNCH  ldx TXTPTR              ; X reads and Y writes
        ldy #0
        sty .in_data
.next   lda BUF,x
        beq .end
        bpl .unshifted
        cmp #TOKEN_PI
        beq .keep
        inx                     ; any other shifted character is dropped
        bne .next               ; always
.unshifted
        sta ENDCHR
        cmp #TEXT_QUOTE
        beq .verbatim
        cmp #':'
        bne +
        sta .in_data
+       bit .in_data
        bmi .keep
        cmp #'?'
        bne +
        lda #TOKEN_PRINT
        bne .keep               ; always
+       jsr .match_keyword
        cmp #TOKEN_DATA
        bne +
        sta .in_data
+       cmp #TOKEN_REM
        beq .remark
.keep   sta BUF,y
        iny
        inx
        bne .next               ; always

.remark lda #0
        sta ENDCHR
        lda #TOKEN_REM
.verbatim                       ; copies up to ENDCHR
        sta BUF,y
        iny
        inx
        lda BUF,x
        beq .end
        cmp ENDCHR
        bne .verbatim
        beq .keep

.end    sta BUF,y
        sta BUF + 2,y
        tya
        clc
        adc #5
        tay
        lda #>(BUF - 1)
        sta TXTPTR + 1
        lda #<(BUF - 1)
        sta TXTPTR
        rts

        +annex
; Finds the first keyword that the text at BUF,X spells. A match ends where the two differ in just
; bit 7: at the keyword's last letter, or at a shifted letter, which abbreviates it.
; Takes: A = BUF,X. Returns: the token in A, with X on its last character; or A and X as they
; were. Keeps Y.
.match_keyword
        cmp #' '
        beq .no_keyword
        cmp #'0'
        bcc +
        cmp #';' + 1
        bcc .no_keyword
+       sty .written
        stx .word_start
        lda #TOKEN_END
        sta COUNT
        ldy #0
        beq .letter             ; always
.same   inx
        iny
.letter lda BUF,x
        eor RESLST,y
        beq .same
        asl
        bne .differs
        lda COUNT
        bne .matched            ; always
.differs
        iny
        lda RESLST - 1,y
        bpl .differs
        inc COUNT
        ldx .word_start
        lda RESLST,y
        bne .letter
        lda BUF,x
.matched
        ldy .written
.no_keyword
        rts
        +end_annex
