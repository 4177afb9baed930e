; The string functions, and byte arguments.
!zone string_functions

; The CHR$ function.
        +pin $b6ec
CHRD    jsr CONINT
        pla
        pla
        txa
        pha
        lda #1
        jsr STRSPA
        pla
        ldy #0
        sta (FACTXT),y
        jmp PUTNEW

.start = CHARAC
.count = ENDCHR

; The LEFT$ function. This and the next two take the string in DSCPNT and the number in X.
        +pin $b700
LEFTD   jsr CHKCLS
        tya

; Gives at most X characters of the string at DSCPNT, from offset A on.
.slice  sta .start
        stx .count
        pla
        pla
        ldy #0
        lda (DSCPNT),y
        sec
        sbc .start
        bcs +
        tya
+       cmp .count
        bcc +
        lda .count
+       jsr STRSPA
        lda DSCPNT
        ldy DSCPNT + 1
        jsr FRETMP
        jmp .copy_slice

; The RIGHT$ function.
        +pin $b72c
RIGHTD  jsr CHKCLS
        stx .count
        lda (DSCPNT),y
        jmp .from_right

; The MID$ function.
        +pin $b737
MIDD    txa
        pha
        ldx #255
        jsr CHRGOT
        cmp #')'
        beq +
        +push_word DSCPNT
        jsr COMBYT
        +pull_word DSCPNT
+       jsr CHKCLS
        pla
        beq .illegal
        sec
        sbc #1
        bcs .slice              ; always

.from_right
        sec
        sbc .count
        bcs .slice
        tya
        bcc .slice              ; always

.copy_slice
        txa
        clc
        adc .start
        tax
        bcc +
        iny
+       lda FACLEN
        jsr MOVSTR
        jmp PUTNEW

; The LEN function.
        +pin $b77c
LEN     jsr LEN1
.byte   jmp SNGFLT

; Does FRESTR and marks FAC as a number. Returns: the length in A and Y, with Z set by it.
        +flow $b782
LEN1    jsr FRESTR
        ldy #0
        sty VALTYP
        tay
        rts

; The ASC function.
        +flow $b78b
ASC     jsr LEN1
        beq .illegal
        ldx #0
        lda (INDEX,x)
        tay
        jmp .byte
.illegal
        jmp FCERR

; Does GETBYT for the expression after TXTPTR.
        +pin $b79b
GTBYTC  jsr CHRGET

; Evaluates an expression, then does CONINT.
        +flow $b79e
GETBYT  jsr FRMNUM

; Converts FAC to a byte, or raises ILLEGAL QUANTITY. Returns: the byte in X, and as CHRGOT.
        +flow $b7a1
CONINT  jsr POSINT
        lda FACINT
        bne .illegal
        ldx FACINT + 1
        jmp CHRGOT

; The VAL function.
        +flow $b7ad
VAL     jsr LEN1
        bne STRVAL
        jmp ZEROFC

; Reads the A characters at INDEX as a number, into FAC. They must be in RAM: a zero stands after
; them meanwhile.
        +flow $b7b5
STRVAL  tay
        +push_word TXTPTR
        lda INDEX + 1
        sta TXTPTR + 1
        pha
        lda INDEX
        sta TXTPTR
        pha
        tya
        pha
        lda (INDEX),y
        pha
        lda #0
        sta (INDEX),y
        jsr CHRGOT
        jsr FIN
        pla
        tax
        pla
        tay
        +pull_word INDEX
        txa
        sta (INDEX),y
        +pull_word TXTPTR
        rts

; Reads "address, byte". Returns: the address in LINNUM, and as GETBYT.
        +pin $b7eb
GETNUM  jsr FRMNUM
        jsr GETADR

; Reads ", byte". Returns as GETBYT.
        +flow $b7f1
COMBYT  jsr CHKCOM
        jmp GETBYT
        +limit $b7f7
