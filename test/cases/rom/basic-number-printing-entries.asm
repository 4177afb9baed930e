; $B395, $AF87 and $AF7E make numbers, which $AABC prints; $AB24 and $AB25 print counted text.
	* = $0801
	!byte $0b,$08,10,0,$9e,"2","0","6","1",0,0,0	; 10 SYS2061
	lda #147
	jsr $ffd2
	lda #$12
	ldy #$34
	jsr $b395
	jsr $aabc
	lda #$00
	ldx #$87
	ldy #$93
	sec
	jsr $af87
	lda #$03
	sta $62
	jsr $af7e
	jsr $aabc
	lda #<text
	sta $22
	lda #>text
	sta $23
	lda #5
	jsr $ab24
	ldx #3
	jsr $ab25
	jmp $aad7
text	!pet "ab",34,"cdef"
