; $B0E7 finds a variable by the name in $45/$46; $B487 and $A9DA assign a string to it, $BBD0 a number.
	* = $0801
	!byte $0b,$08,10,0,$9e,"2","0","6","1",0,0,0	; 10 SYS2061
	lda #147
	jsr $ffd2
	lda #'A'
	ldx #'B'+$80
	jsr find
	lda #<text
	ldy #>text
	jsr $b487
	jsr $a9da
	lda #'N'
	ldx #0
	jsr find
	ldy #42
	jsr $b3a2
	jmp $bbd0
find	sta $45
	stx $46
	jsr $b0e7
	sta $49
	sty $4a
	rts
text	!pet "from machine code",0
