; Keywords and messages. Bit 7 marks the last character of a keyword or an error: in !pet, a capital.
!zone texts

.LAST = $80

        +flow $a09e
RESLST  !pet "enD", "foR", "nexT", "datA", "input", '#' | .LAST, "inpuT", "diM", "reaD"
        !pet "leT", "gotO", "ruN", "iF", "restorE", "gosuB", "returN", "reM"
        !pet "stoP", "oN", "waiT", "loaD", "savE", "verifY", "deF", "pokE"
        !pet "print", '#' | .LAST, "prinT", "conT", "lisT", "clR", "cmD", "syS", "opeN"
        !pet "closE", "geT", "neW", "tab", '(' | .LAST, "tO", "fN", "spc", '(' | .LAST, "theN"
        !pet "noT", "steP", '+' | .LAST, '-' | .LAST, '*' | .LAST, '/' | .LAST, '^' | .LAST, "anD"
        !pet "oR", '>' | .LAST, '=' | .LAST, '<' | .LAST, "sgN", "inT", "abS", "usR"
        !pet "frE", "poS", "sqR", "rnD", "loG", "exP", "coS", "siN"
        !pet "taN", "atN", "peeK", "leN", "str", '$' | .LAST, "vaL", "asC", "chr", '$' | .LAST
        !pet "left", '$' | .LAST, "right", '$' | .LAST, "mid", '$' | .LAST, "gO", 0

        +flow $a19e
ERRMSG
.e1     !pet "too many fileS"
.e2     !pet "file opeN"
.e3     !pet "file not opeN"
.e4     !pet "file not founD"
.e5     !pet "device not presenT"
.e6     !pet "not input filE"
.e7     !pet "not output filE"
.e8     !pet "missing file namE"
.e9     !pet "illegal device numbeR"
.e10    !pet "next without foR"
.e11    !pet "syntaX"
.e12    !pet "return without gosuB"
.e13    !pet "out of datA"
.e14    !pet "illegal quantitY"
.e15    !pet "overfloW"
.e16    !pet "out of memorY"
.e17    !pet "undef'd statemenT"
.e18    !pet "bad subscripT"
.e19    !pet "redim'd arraY"
.e20    !pet "division by zerO"
.e21    !pet "illegal direcT"
.e22    !pet "type mismatcH"
.e23    !pet "string too lonG"
.e24    !pet "file datA"
.e25    !pet "formula too compleX"
.e26    !pet "can't continuE"
.e27    !pet "undef'd functioN"
.e28    !pet "verifY"
.e29    !pet "loaD"

        +flow $a328
ERRTAB  !word .e1, .e2, .e3, .e4, .e5, .e6, .e7, .e8, .e9, .e10
        !word .e11, .e12, .e13, .e14, .e15, .e16, .e17, .e18, .e19, .e20
        !word .e21, .e22, .e23, .e24, .e25, .e26, .e27, .e28, .e29, .e30

; Each of these ends with a zero, for STROUT.
        +flow $a364
OKMSG   !pet TEXT_RETURN, "ok", TEXT_RETURN, 0
ERRTXT  !pet "  error", 0
INTXT   !pet " in ", 0
REDDY   !pet TEXT_RETURN, TEXT_LINE_FEED, "ready.", TEXT_RETURN, TEXT_LINE_FEED, 0
BRKTXT  !pet TEXT_RETURN, TEXT_LINE_FEED
.e30    !pet "break", 0, ' ' | .LAST    ; as an error it ends one byte later, with a space
