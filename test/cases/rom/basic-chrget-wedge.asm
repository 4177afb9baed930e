; A wedge at $7C turns "@" into PRINT, and goes back into CHRGET at $80.
	* = $0801
	!byte $0b,$08,10,0,$9e,"2","0","6","1",0,0,0	; 10 SYS2061
	lda #147
	jsr $ffd2
	lda #$4c
	sta $7c
	lda #<wedge
	sta $7d
	lda #>wedge
	sta $7e
	rts
wedge	cmp #'@'
	bne +
	lda #$99
+	cmp #':'
	bcs +
	jmp $80
+	rts
