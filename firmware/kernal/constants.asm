; Numbers that several parts of the KERNAL share.

editor_columns     = 40
editor_rows        = 25
editor_last_column = 79         ; of a logical line, which is one row or two
editor_line_start  = $80        ; flag in LDTB1

editor_return      = $0d
editor_space       = $20        ; the same in PETSCII and as a screen code
editor_quote       = $22        ; likewise
editor_pi          = $ff

key_none           = 64         ; matrix code
key_stop_row       = $7f        ; selects the row of STOP and CTRL; stays selected between scans

file_keyboard      = 0          ; device numbers
file_tape          = 1
file_rs232         = 2
file_screen        = 3
file_first_serial  = 4
