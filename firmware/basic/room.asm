; Room on the stack and in memory.
!zone room

; Finds a FOR frame. Call it straight from a statement: it looks beneath two return addresses.
; Takes: FORPNT, the loop's variable; a high byte of 0 matches any loop, and $ff none.
; Returns: Z set if found. X is the stack pointer that puts the frame on top, or else whatever
; lies beneath the last FOR frame, whose first byte is in A. Keeps Y.
        +flow $a38a
FNDFOR  tsx
        txa
        clc
        adc #4
.frame  tax
        lda STACK + FRAME_TOKEN,x
        cmp #TOKEN_FOR
        bne .searched
        lda FORPNT + 1
        beq .searched
        cmp STACK + FRAME_VARIABLE + 1,x
        bne .outer
        lda FORPNT
        cmp STACK + FRAME_VARIABLE,x
        beq .searched
.outer  txa
        clc
        adc #FRAME_SIZE
        jmp .frame
.searched
        rts

; Makes A/Y the end of the arrays, if there is room, and then does BLTUC.
        +pin $a3b8
BLTU    jsr REASON
        sty STREND + 1
        sta STREND

; Moves a block upwards, last byte first, so the two places may overlap.
; Takes: LOWTR, its start; HIGHTR, its end; HIGHDS, its new end. Clobbers HIGHTR and HIGHDS.
        +flow $a3bf
BLTUC   lda HIGHTR
        sec
        sbc LOWTR
        tay
        lda HIGHTR + 1
        sbc LOWTR + 1
        tax
        inx
        tya
        beq .page_done          ; whole pages only
        sta INDEX               ; both pointers go back to the start of the partial page
        lda HIGHDS
        sec
        sbc INDEX
        sta HIGHDS
        bcs +
        dec HIGHDS + 1
+       lda LOWTR
        cmp HIGHTR
        sta HIGHTR
        bcc BLTUPG
        dec HIGHTR + 1
        bcs BLTUPG              ; always

; Copies the byte at offset Y, then does BLTUPG.
        +pin $a3e8
BLTUBY  lda (HIGHTR),y
        sta (HIGHDS),y

; Copies Y bytes (0 is 256) from HIGHTR to HIGHDS, last first, and then the X - 1 pages below them.
        +flow $a3ec
BLTUPG  jmp .byte
.page_done
        jmp .lower_page

        +annex
.byte   dey
        lda (HIGHTR),y
        sta (HIGHDS),y
        tya
        bne .byte
.lower_page
        dec HIGHDS + 1
        dec HIGHTR + 1
        dex
        bne .byte
        rts
        +end_annex

.STACK_RESERVE = 62             ; bytes kept for interrupts, the KERNAL and number text

; Raises OUT OF MEMORY unless the stack has room for A more words. Keeps Y.
        +pin $a3fb
GETSTK  tsx
        stx INDEX
        asl
        adc #.STACK_RESERVE - 1
        bcs OMERR
        cmp INDEX
        bcs OMERR
        rts

; Raises OUT OF MEMORY unless address A/Y lies below the strings, if need be after collecting
; garbage. Keeps A and Y.
        +pin $a408
REASON  jsr .against_strings
        bcc .fits
        pha
        tya
        pha
        jsr GARBAG
        pla
        tay
        pla
        jsr .against_strings
        bcs OMERR
.fits   rts

.against_strings
        cpy FRETOP + 1
        bne +
        cmp FRETOP
+       rts
