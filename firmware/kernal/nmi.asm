; NMI, which is the RESTORE key or CIA 2, and the warm start that BRK and STOP-RESTORE lead to.

* = $fe43

; A handler at NMINV starts 7 cycles after this point, with no register saved.
NMI_ENTRY
        sei
        jmp (NMINV)

; The default NMI handler. It switches CIA 2's interrupts off. RESTORE goes to a cartridge if there
; is one, with A, X and Y on the stack.
+pin $fe47
NMI_HANDLER
        pha
        txa
        pha
        tya
        pha
        ldy #$7f
        sty CIA2_ICR
        bit CIA2_ICR
        bmi NMI_IGNORE
        jsr CHECK_CARTRIDGE
        bne NMI_CHECK_STOP
        jmp (CARTRIDGE_WARM)
+flow $fe5e
NMI_CHECK_STOP
        jsr SAMPLE_STOP_KEY
        jsr STOP
        bne NMI_IGNORE

; Resets vectors, chips and screen, and returns to BASIC with the program and its variables intact.
+flow $fe66
WARM_RESET
        jsr RESTOR
        jsr IOINIT
        jsr INIT_SCREEN
        jmp (BASIC_WARM_VECTOR)

+pin $fe72
NMI_IGNORE
        jmp NMI_RETURN

+pin $febc
NMI_RETURN
        pla
        tay
        pla
        tax
        pla
+flow $fec1
NMI_RTI                         ; POKE 792,193 points NMINV here to switch RESTORE off
        rti

+limit $fec2
