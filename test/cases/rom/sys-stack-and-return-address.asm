; The stack as SYS leaves it: the pointer, and the return addresses $E146 and $A7E9.
	* = $0801
	!byte $0b,$08,10,0,$9e,"2","0","6","1",0,0,0	; 10 SYS2061
	lda #147
	jsr $ffd2
	tsx
	stx $fb
	jsr show
	ldx #$f7
	stx $fc
-	lda $0100,x
	tax
	jsr show
	inc $fc
	ldx $fc
	cpx #$fb
	bne -
	rts
show	lda #0
	jsr $bdcd
	jmp $ab3f
