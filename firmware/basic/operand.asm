; Operands: numbers, literals, brackets, variables and function calls.
!zone operand

; Evaluates the operand after TXTPTR. Returns: FAC and VALTYP, and TXTPTR on what follows.
        +pin $ae83
EVAL    jmp (IEVAL)
        +flow $ae86
NEVAL   lda #0
        sta VALTYP
.signed jsr CHRGET

; The same, once CHRGET has read its first character and VALTYP is 0.
        +flow $ae8d
EVAL1   bcc .number
        jsr ISLETC
        bcc +
        jmp ISVAR
+       cmp #'.'
        bne .symbol
.number jmp FIN
.pi     ldy #>PIVAL
        lda #<PIVAL
        jsr MOVFM
        jmp CHRGET

        +flow $aea8
PIVAL   !byte $82, $49, $0f, $da, $a1

.symbol cmp #TEXT_QUOTE
        beq STRTXT
        cmp #TOKEN_PI
        beq .pi
        cmp #TOKEN_PLUS
        beq .signed
        bne .keyword

; Makes a string of the literal whose opening quote is at TXTPTR, and moves TXTPTR past it.
        +pin $aebd
STRTXT  ldy TXTPTR + 1
        ldx TXTPTR
        inx
        bne +
        iny
+       txa
        jsr STRLIT
.past_literal
        ldx STRNG2
        ldy STRNG2 + 1
        jmp point_at

        +annex
; Does STRLT2, and moves TXTPTR past the text.
take_literal
        jsr STRLT2
        jmp .past_literal
        +end_annex

; The NOT operator, on FAC.
        +pin $aed4
NOTOP   jsr FACINX
        eor #$ff
        tax
        tya
        eor #$ff
        tay
        txa
        jmp GIVAYF

.keyword
        cmp #'('
        beq PARCHK
        bne .prefix

; Evaluates an expression in brackets at TXTPTR.
        +pin $aef1
PARCHK  jsr CHKOPN
        jsr FRMEVL

; Each of these three does SYNCHR for one character.
        +flow $aef7
CHKCLS  lda #')'
        +skip_two
        +flow $aefa
CHKOPN  lda #'('
        +skip_two
        +flow $aefd
CHKCOM  lda #','

; Raises SYNTAX unless the character at TXTPTR is A; then does CHRGET. Returns: Y = 0. Keeps X.
        +flow $aeff
SYNCHR  ldy #0
        eor (TXTPTR),y
        bne SNERR
        jmp CHRGET

        +flow $af08
SNERR   +fail ERR_SYNTAX

.prefix ldy #OPERATOR_NEGATE
        cmp #TOKEN_MINUS
        beq .unary
        cmp #TOKEN_SGN
        bcs .function
        ldy #OPERATOR_NOT
        cmp #TOKEN_NOT
        beq .unary
        cmp #TOKEN_FN
        bne SNERR
        jmp FNDOER
.unary  jmp apply_operator

; Evaluates the variable or array element at TXTPTR. A simple variable is not created.
        +pin $af28
ISVAR   jsr find_to_read
        sta FACDSC
        sty FACDSC + 1
        cpy #>NO_VARIABLE
        beq .absent
.fetch  bit VALTYP
        bmi .return
        bit INTFLG
        bmi .integer
        jmp MOVFM
.integer
        ldy #1
        lda (FACDSC),y
        tax
        dey
        lda (FACDSC),y
        pha
        txa
        tay
        pla
        jmp GIVAYF

.absent jsr classify_name
        beq .status
        cpx #NAME_TIME
        beq .time
        bcs .clock
        lda FACDSC
        bcc .fetch              ; always
.status jsr READST
        jmp FLOAT
.clock  jsr GETTIM
        jsr format_clock
        jmp string_from_number_text
.function
        cmp #TOKEN_GO
        bcc ISFUN
        bcs SNERR
.time   jsr GETTIM
        sec

; Makes FAC the unsigned number in its mantissa. Takes: Y = 0, carry set.
        +slide $af7e
FLOT32  ldx #$80 + 32
        tya
        jmp FLOATB

; Puts the jiffy clock in FAC's mantissa. Returns: Y = 0. Keeps carry.
        +flow $af84
GETTIM  jsr RDTIM

; The same for the 24-bit number A/X/Y.
        +flow $af87
SETM24  sta FACHO + 3
        stx FACHO + 2
        sty FACHO + 1
        ldy #0
        sty FACHO
.return rts

; Evaluates the function whose token is in A and at TXTPTR. One that gives a string drops its
; return address, to get past the check for a number.
        +pin $afa7
ISFUN   asl
        pha
        cmp #<(TOKEN_LEFT * 2)
        bcs .slice
        jsr CHRGET
        jsr PARCHK
.call   pla
        tay
        lda FUNDSP + 1 - (TOKEN_SGN - TOKEN_END) * 2,y
        sta JMPER + 2
        lda FUNDSP - (TOKEN_SGN - TOKEN_END) * 2,y
        sta JMPER + 1
        jsr JMPER
        jmp CHKNUM

; LEFT$, RIGHT$ and MID$ get their string in DSCPNT and their first number in X.
.slice  jsr CHRGET
        jsr CHKOPN
        jsr FRMEVL
        jsr CHKCOM
        jsr CHKSTR
        +push_word FACDSC
        jsr GETBYT
        +pull_word DSCPNT
        jmp .call
