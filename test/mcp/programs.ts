/** Small programs with one fault or feature each. */
export const PROGRAMS = {
  'count.asm': `        * = $c000
start   ldx #0
loop    jsr bump
        inx
        cpx #3
        bne loop
done    rts
bump    inc total
        rts
total   !byte 0
`,
  'ship.asm': `        * = $c000
        ldx #62
        lda #$ff
fill    sta $0340,x
        dex
        bpl fill
        lda #13
        sta $07f8
        lda #1
        sta $d015
        lda #100
        sta $d000
        lda #10
        sta $d001 ; too high
        rts
`,
  'scribble.asm': `        * = $c000
        jsr wait
        jsr scribble
        rts
wait    dex
        bne wait
        rts
scribble
        lda #24
        sta $0400+999
        rts
`,
  'share.bas': '10 input "people";people\n20 slice=12/(people-2)\n30 print "each gets";slice\n',
  'spin.asm': `        * = $c000
spin    inc ticks
        bne spin
        inc ticks+1
        jmp spin
ticks   !word 0
`,
  'broken.asm': '        * = $c000\n        lda nowhere\n',
};
