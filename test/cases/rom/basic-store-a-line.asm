; $A486 takes the text in the input buffer as a typed line; $A579 and $A7E1 run it as a command.
	* = $0801
	!byte $0b,$08,10,0,$9e,"2","0","6","1",0,0,0	; 10 SYS2061
	lda #147
	jsr $ffd2
	lda #<again
	sta $0302
	lda #>again
	sta $0303
	ldx #0
	jsr fill
	jmp $a486
again	lda #$83
	sta $0302
	lda #$a4
	sta $0303
	ldx #command-line
	jsr fill
	lda #0
	sta $7a
	lda #2
	sta $7b
	jsr $a579
	jmp $a7e1
fill	ldy #0
-	lda line,x
	sta $0200,y
	inx
	iny
	cmp #0
	bne -
	ldx #$ff
	ldy #1
	rts
; As long as the line it replaces, so that this code stays where it is.
line	!pet "10 ?1234",0
command	!pet "list:rem",0
