; AND, OR and the comparisons. Each takes its left side in ARG and its right side in FAC.
!zone logic

.right = CHARAC                 ; [2] with ENDCHR

        +pin $afe6
OROP    sec
        bcs +

        +flow $afe9
ANDOP   clc
+       php
        jsr FACINX
        sty .right
        sta .right + 1
        jsr MOVFA
        jsr AYINT
        lda FACINT + 1
        plp
        bcs .or
        and .right
        tay
        lda FACINT
        and .right + 1
        jmp GIVAYF
.or     ora .right
        tay
        lda FACINT
        ora .right + 1
        jmp GIVAYF

; Compares, and leaves -1 or 0 in FAC.
; Takes: carry set if the left side is a string; TANSGN, the relation_bits that make it true.
        +pin $b016
DOREL   jsr CHKVAL
        bcs .strings
        bit ARGSGN              ; ARG becomes a packed number, for FCOMP
        bmi +
        asl ARGHO
        lsr ARGHO
+       ldy #>ARG
        lda #<ARG
        jsr FCOMP
        tax
        inx
.judge  lda relation_bits,x
        and TANSGN
        beq +
        lda #$ff
+       jmp FLOAT

.left_length = ARGEXP

.strings
        jsr CHRGOT              ; a stock C64 refuses "A"="B"=0, though the first result is a number
        sec
        sbc #TOKEN_GREATER
        cmp #3
        bcs +
        jmp TMERR
+       jsr FREFAC
        sta FACLEN
        stx FACTXT
        sty FACTXT + 1
        lda ARG + 3
        ldy ARG + 4
        jsr FRETMP
        sta .left_length
        ldx #0                  ; greater
        stx VALTYP
        ldy #$ff
.next   iny
        cpy .left_length
        beq .left_ended
        cpy FACLEN
        beq .judge
        lda (INDEX),y
        cmp (FACTXT),y
        beq .next
        bcs .judge
.less   inx
.equal  inx
        bne .judge              ; always
.left_ended
        cpy FACLEN
        beq .equal
        bne .less
