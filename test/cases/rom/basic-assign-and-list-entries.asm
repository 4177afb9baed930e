; $A9C4 and $A9D6 assign numbers, $A8BC goes to a line, $A6BD lists and $A47B waits for a line.
	* = $0801
	!byte $0b,$08,10,0,$9e,"2","0","6","1",0,0,0	; 10 SYS2061
	lda #147
	jsr $ffd2
	lda #<usr
	sta $0311
	lda #>usr
	sta $0312
	lda #'I'+$80
	ldx #$80
	jsr variable
	jsr $a9c4
	lda #'F'
	ldx #0
	jsr variable
	jsr $a9d6
	jmp $a47b
variable
	sta $45
	stx $46
	jsr $b0e7
	sta $49
	sty $4a
	lda #$a8	; pi
	ldy #$ae
	jmp $bba2
usr	jsr $b7f7
	lda $14
	bne +
	jsr $a613
	jmp $a6bd
+	jsr $a8bc
	lda $7a
	tax
	lda $7b
	jsr $bdcd
	jmp $a474
