; The start vectors, and the routine for each token.

BASVEC  !word COLDST, WARMST
BASSIG  !text "CBMBASIC"        ; programs look for this to tell whether the ROM is banked in

; Statements, from TOKEN_END. Each address is less one, for RTS.
        +flow $a00c
STMDSP  !word END - 1, FOR - 1, NEXT - 1, DATA - 1, INPUTN - 1, INPUT - 1, DIM - 1
        !word READ - 1, LET - 1, GOTO - 1, RUN - 1, IF - 1, RESTORE - 1, GOSUB - 1
        !word RETURN - 1, REM - 1, BSTOP - 1, ONGOTO - 1, WAIT - 1, CLOAD - 1, CSAVE - 1
        !word CVERF - 1, DEF - 1, POKE - 1, PRINTN - 1, PRINT - 1, CONT - 1, LIST - 1
        !word CLEAR - 1, CMD - 1, SYS - 1, COPEN - 1, CCLOS - 1, GET - 1, NEW - 1

; Functions, from TOKEN_SGN.
        +flow $a052
FUNDSP  !word SGN, INT, ABS, USRPOK, FRE, POS, SQR, RND, LOG, EXP, COS, SIN, TAN, ATN
        !word PEEK, LEN, STRD, VAL, ASC, CHRD, LEFTD, RIGHTD, MIDD

!macro operator .precedence, .routine {
        !byte .precedence
        !word .routine - 1
}

PRECEDENCE_RELATION = $64

; Operators, from TOKEN_PLUS; then the unary ones and comparison. A higher precedence binds tighter.
        +flow $a080
OPTAB   +operator $79, FADDT
        +operator $79, FSUBT
        +operator $7b, FMULTT
        +operator $7b, FDIVT
        +operator $7f, FPWRT
        +operator $50, ANDOP
        +operator $46, OROP
OPERATOR_NEGATE = * - OPTAB
        +operator $7d, NEGOP
OPERATOR_NOT = * - OPTAB
        +operator $5a, NOTOP
        +operator PRECEDENCE_RELATION, DOREL
