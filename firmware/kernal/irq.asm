; IRQ and BRK. Raster code counts on the cycles from the interrupt to its handler, and from
; IRQ_RETURN back to the program, so those two paths have no freedom.

* = $ff48

; Pushes A, X and Y, and goes through CINV or CBINV with the stack pointer in X. A handler at CINV
; starts 29 cycles after this point.
IRQ_ENTRY
        pha
        txa
        pha
        tya
        pha
        tsx
        lda STACK+4,x
        and #$10                ; the B flag
        beq +
        jmp (CBINV)
+       jmp (CINV)

+limit $ff5b

* = $ea31

; The default IRQ handler, run 60 times a second: clock, cursor, tape motor and keyboard.
!zone
IRQ_HANDLER
        jsr UDTIM
+flow $ea34
IRQ_AFTER_CLOCK
        ldx BLNSW
        bne IRQ_AFTER_CURSOR
        dec BLNCT
        bne IRQ_AFTER_CURSOR
        ldx #20
        stx BLNCT
        jsr editor_blink
        jmp IRQ_AFTER_CURSOR

; The motor bit of the processor port follows the recorder's keys, as programs that read the port
; expect. CAS1 keeps the motor as it is until the keys are released.
+pin $ea61
IRQ_AFTER_CURSOR
        lda #$10
        bit R6510
        bne .keys_up
        lda #$1f
        and R6510
        ldx CAS1
        beq .set_motor
        bne IRQ_SCAN_KEYS
.keys_up
        asl
        ora R6510
        ldx #0
        stx CAS1
        nop                     ; fills the room up to the next entry
.set_motor
        sta R6510
+flow $ea7b
IRQ_SCAN_KEYS
        jsr DO_SCNKEY
+flow $ea7e
IRQ_ACKNOWLEDGE
        lda CIA1_ICR
+flow $ea81
IRQ_RETURN
        pla
        tay
        pla
        tax
        pla
        rti

+limit $ea87

* = $ef80

; Shows the cursor if it is hidden, and hides it if it shows. Clobbers A, X, Y.
editor_blink
        ldy PNTR
        ldx GDCOL
        lsr BLNON
        bcs +
        inc BLNON
        jsr COLOR_ADDRESS
        lda (USER),y
        sta GDCOL
        lda (PNT),y
        sta GDBLN
        ldx COLOR
+       lda #$80
        eor (PNT),y
        jmp editor_store_cell

+limit $efc0
