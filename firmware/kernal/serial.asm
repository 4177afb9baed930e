; The serial bus. Anyone may pull its ATN, CLOCK or DATA line low. The talker releases CLOCK when it
; has a byte, the listeners release DATA when they are ready, and eight bits follow, low bit first,
; each valid while CLOCK is high. A talker that waits over 200 microseconds before the first bit
; marks the last byte (EOI), which the listener acknowledges with a pulse on DATA.
;
; Every routine keeps X and Y, clobbers A unless it says otherwise, and reports faults in STATUS.
; BIT CIA2_PRA puts DATA in the N flag and CLOCK in V, set for high.

serial_atn   = $08              ; outputs in CIA2_PRA; a 1 pulls the line low
serial_clock = $10
serial_data  = $20

serial_listen   = $20           ; commands, sent under ATN
serial_unlisten = $3f
serial_talk     = $40
serial_untalk   = $5f

* = $ed09

; Commands device A to talk.
DO_TALK
        ora #serial_talk
        !byte $2c               ; a BIT opcode, which hops over the next instruction

; Commands device A to listen.
+flow $ed0c
!zone
DO_LISTEN
        ora #serial_listen

; Ends any message that is under way, then asserts ATN and sends command A.
serial_command
        pha
        lda C3PO
        bpl +
        sta EOIFLG
        jsr SERIAL_SEND
+       lda #0
        sta C3PO
        sta EOIFLG
        sei
        jsr RELEASE_DATA
        ora #serial_atn
        sta CIA2_PRA
        pla
        sta BSOUR

; Sends BSOUR while ATN is asserted, after the millisecond in which devices must answer.
serial_send_command
        sei
        jsr PULL_CLOCK
        jsr RELEASE_DATA
        jsr DELAY_1MS
        jmp SERIAL_SEND

; Sends BSOUR, as the last byte if bit 7 of EOIFLG is set. Returns with interrupts on.
+pin $ed40
!zone
SERIAL_SEND
        sei
        jsr RELEASE_DATA
        jsr READ_BUS
        bcs serial_not_present  ; a listener would be holding DATA
        jsr RELEASE_CLOCK
        jsr .await_data_high
        bit EOIFLG
        bpl +
-       bit CIA2_PRA
        bmi -
        jsr .await_data_high
+       jsr PULL_CLOCK
        lda #8
        sta CNTDN

.bit    jsr serial_pause        ; a 1541 needs this long to get ready for a bit
        bit CIA2_PRA
        bpl .unanswered
        lsr BSOUR
        bcs +
        jsr PULL_DATA
+       jsr RELEASE_CLOCK
        jsr serial_return       ; the bit stays valid for 28 cycles
        eor #serial_clock
        and #$ff - serial_data
        nop
        sta CIA2_PRA
        dec CNTDN
        bne .bit

        lda #80                 ; the listener has a millisecond to accept the byte
        sta CNTDN
-       bit CIA2_PRA
        bpl .accepted
        dec CNTDN
        bne -
.unanswered
        lda #ST_WRITE_TIMEOUT | ST_READ_TIMEOUT
        bne serial_fail
.accepted
        cli
        clc
serial_return
        rts

.await_data_high
        bit CIA2_PRA
        bpl .await_data_high
        rts

serial_not_present
        lda #ST_NOT_PRESENT

; Adds A to STATUS and lets go of the bus.
serial_fail
        jsr ADD_STATUS
        cli
        jmp serial_release_bus

; Sends secondary address A after LISTEN.
+pin $edb9
DO_SECOND
        sta BSOUR
        jsr serial_send_command
+flow $edbe
RELEASE_ATN
        lda #$ff - serial_atn
        jmp serial_release

; Sends secondary address A after TALK, then turns the bus round.
+pin $edc7
DO_TKSA
        sta BSOUR
        jsr serial_send_command

; Becomes a listener, and waits for the device to become the talker.
+flow $edcc
SERIAL_TURN_ROUND
        sei
        jsr PULL_DATA
        jsr RELEASE_ATN
        jsr RELEASE_CLOCK
        jmp serial_await_talker

; Sends A to the listeners. Each byte is held back until the next, so that the last can go with EOI.
; Keeps A; returns carry clear.
+pin $eddd
DO_CIOUT
        pha
        asl C3PO
        bcc +
        jsr SERIAL_SEND
+       lda #$80
        sta C3PO
        pla
        sta BSOUR
        clc
        rts

; Commands the talker to stop.
+pin $edef
DO_UNTLK
        sei
        lda #serial_clock | serial_atn
        jsr serial_pull
        lda #serial_untalk
        bne serial_last_command

; Commands the listeners to stop.
+pin $edfe
DO_UNLSN
        lda #serial_unlisten
serial_last_command
        jsr serial_command
serial_release_bus
        jsr RELEASE_ATN

; Releases CLOCK and DATA, once the other side has had time to see them.
serial_let_go
        jsr serial_long_pause
        jsr RELEASE_CLOCK
        clc
        jmp RELEASE_DATA

; Returns the talker's next byte in A, with carry clear and interrupts on.
+pin $ee13
!zone
DO_ACPTR
        sei
        jsr RELEASE_CLOCK
-       bit CIA2_PRA
        bvc -
        jsr .await_first_bit
        bvc .receive
        jsr PULL_DATA           ; acknowledge EOI
        lda #ST_END_OF_FILE
        jsr ADD_STATUS
        jsr serial_long_pause
        jsr .await_first_bit
        bvc .receive
        lda #ST_READ_TIMEOUT
        jmp serial_fail

.receive
        lda #$80                ; the marker drops out with the eighth bit
        sta BSOUR1
.bit    lda CIA2_PRA
        asl
        bpl .bit
        ror BSOUR1
-       bit CIA2_PRA
        bvs -
        bcc .bit
        jsr PULL_DATA
        bit STATUS
        bvc +
        jsr serial_let_go
+       cli
        clc
        lda BSOUR1
        rts

; Signals readiness, and gives the talker about 270 cycles to pull CLOCK. Returns V clear if it did.
.await_first_bit
        lda #19
        sta CNTDN
        jsr RELEASE_DATA
-       bit CIA2_PRA
        bvc +
        dec CNTDN
        bne -
+       rts

; The four line drivers each return in A what they wrote to the port, and keep the carry.
+pin $ee85
RELEASE_CLOCK
        lda #$ff - serial_clock
serial_release                  ; releases the lines that are 0 in A
        and CIA2_PRA
        sta CIA2_PRA
        rts

+pin $ee8e
PULL_CLOCK
        lda #serial_clock
serial_pull                     ; pulls the lines that are 1 in A
        ora CIA2_PRA
        sta CIA2_PRA
        rts

+pin $ee97
RELEASE_DATA
        lda #$ff - serial_data
        and CIA2_PRA
        sta CIA2_PRA
        rts

+pin $eea0
PULL_DATA
        lda #serial_data
        ora CIA2_PRA
        sta CIA2_PRA
        rts

; Returns DATA in the carry and CLOCK in the N flag, once they are steady.
+pin $eea9
READ_BUS
        lda CIA2_PRA
        cmp CIA2_PRA
        bne READ_BUS
        asl
        rts

; Waits for about a millisecond.
+pin $eeb3
DELAY_1MS
        lda #133
        jmp serial_wait

+limit $eebb

* = $efc0

serial_long_pause               ; 62 cycles with the call
        lda #6
        bne serial_wait
serial_pause                    ; 22 cycles with the call
        lda #1

; Waits for seven cycles times A.
serial_wait
        sec
-       nop
        sbc #1
        bne -
        rts

; Waits for a talker to pull CLOCK. If none has within a second, the device is not present.
!zone
serial_await_talker
        lda #0
        sta CNTDN
        clc
.poll   bit CIA2_PRA
        bvc .talking
        dec CNTDN
        bne .poll
        adc #1
        bcc .poll
        jmp serial_not_present
.talking
        cli
        clc
        rts

+limit $f0bd
