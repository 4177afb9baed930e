; An extension lists a token of its own through $A6F3 and $A6EF, and adds $-numbers through $030A and $AE8D.
	* = $0801
	!byte $0b,$08,10,0,$9e,"2","0","6","1",0,0,0	; 10 SYS2061
	lda #147
	jsr $ffd2
	ldx #0
move	lda image,x
	sta $c000,x
	inx
	bne move
	jmp $c000

image	!pseudopc $c000 {
	lda #<list
	sta $0306
	lda #>list
	sta $0307
	lda #<eval
	sta $030a
	lda #>eval
	sta $030b
	rts
list	cmp #$ff
	beq mine
	tax
	bmi token
plain	jmp $a6f3
token	bit $0f
	bmi plain
	jmp $a724
mine	sty $49
	lda #'P'
	jsr $ab47
	lda #'I'+$80
	jmp $a6ef
eval	lda #0
	sta $0d
	jsr $73
	cmp #'$'
	beq digit
	jsr $79
	jmp $ae8d
digit	jsr $73
	sbc #'A'-10
	tay
	jsr $b3a2
	jmp $73
}
