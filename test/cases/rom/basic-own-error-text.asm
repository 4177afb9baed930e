; $A445 and $A447 report an error with a text of the program's own; $A465 and $A469 finish one.
	* = $0801
	!byte $0b,$08,10,0,$9e,"2","0","6","1",0,0,0	; 10 SYS2061
	lda #147
	jsr $ffd2
	lda #<usr
	sta $0311
	lda #>usr
	sta $0312
	lda #<text
	sta $22
	lda #>text
	jmp $a445
usr	jsr $b7a1
	lda #<text
	sta $22
	lda #>text
	sta $23
	dex
	bne +
	jmp $a447
+	dex
	bne +
	jmp $a465
+	lda #<plain
	ldy #>plain
	jmp $a469
text	!pet "disK"
plain	!pet "halted",0
