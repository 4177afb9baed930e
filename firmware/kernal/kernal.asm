; The KERNAL: $E4D3-$F72F and $FCE2-$FFFF. Labels in upper case are the entry points and tables
; that programs may use; the rest are private. There is no tape and no RS-232.

!source "kernal/constants.asm"

!source "kernal/editor-setup.asm"
!source "kernal/editor-input.asm"
!source "kernal/editor-output.asm"
!source "kernal/editor-cursor.asm"
!source "kernal/editor-rows.asm"
!source "kernal/irq.asm"
!source "kernal/keyboard.asm"
!source "kernal/tables.asm"
!source "kernal/serial.asm"
!source "kernal/messages.asm"
!source "kernal/channels.asm"
!source "kernal/files.asm"
!source "kernal/load-save.asm"
!source "kernal/clock.asm"
!source "kernal/reset.asm"
!source "kernal/settings.asm"
!source "kernal/nmi.asm"
!source "kernal/jump-table.asm"
