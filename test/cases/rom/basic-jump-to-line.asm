; $A8A3 goes to the line in $14/$15, $A38A finds a GOSUB frame to drop, and $A827 sets the DATA pointer.
	* = $0801
	!macro line .number, .text {
		!word .next, .number
		!pet .text, 0
.next
	}
	+line 5, [$99,$22,$93,$22,";:",$9e,"2304"]	; PRINT"{clr}";:SYS2304
	+line 10, [$99,"1"]				; PRINT1
	+line 20, [$8d,"30:",$99,"2:",$80]		; GOSUB30:PRINT2:END
	+line 30, [$8d,"40:",$99,"3"]			; GOSUB40:PRINT3
	+line 40, [$9e,"2336:",$9e,"2368:",$87,"a:",$99,"a:",$8e]	; SYS2336:SYS2368:READA:PRINTA:RETURN
	+line 50, [$83,"50"]				; DATA50
	+line 60, [$83,"60"]				; DATA60
	!word 0

	* = 2304
	lda #20
	sta $14
	lda #0
	sta $15
	jsr $a8a3
	jmp $a7ae

	* = 2336
pop	pla
	pla
	lda #$ff
	sta $4a
	jsr $a38a
	txs
	cmp #$8d
	bne restore
	txa
	clc
	adc #7
	tax
	txs
	jmp $a7ae

	* = 2368
restore	lda #60
	sta $14
	lda #0
	sta $15
	jsr $a613
	ldy $60
	lda $5f
	sec
	sbc #1
	bcs +
	dey
+	jmp $a827
