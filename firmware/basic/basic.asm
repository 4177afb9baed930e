; The BASIC V2 interpreter. Arithmetic and number conversion are in ../float.
;
; A routine with an upper-case name sits at the address where programs expect it, so the files
; follow the address order. What does not fit between two such entries goes to the annex, the part
; of the KERNAL ROM that a stock C64 spends on tape.
;
; Unless its header says otherwise:
; - A routine clobbers A, X, Y, the flags and INDEX.
; - One that evaluates an expression also clobbers FAC, ARG and the scratch bytes of the zero page,
;   and one that makes a string or a variable may collect garbage.
; - A statement starts with TXTPTR on the character after its keyword, that character in A and the
;   flags from CHRGET. It returns with TXTPTR on the colon or zero that ends it.
; - A function takes its argument in FAC and leaves its result there. A string in FAC is the
;   address of its descriptor, in FACDSC.
; - A pair such as A/Y is low byte, high byte.

!source "basic/definitions.asm"

* = $a000
!source "basic/dispatch-tables.asm"
!source "basic/texts.asm"
!source "basic/room.asm"
!source "basic/errors.asm"
!source "basic/line-editor.asm"
!source "basic/tokenizer.asm"
!source "basic/program.asm"
!source "basic/list.asm"
!source "basic/for.asm"
!source "basic/execute.asm"
!source "basic/jumps.asm"
!source "basic/assign.asm"
!source "basic/print.asm"
!source "basic/input.asm"
!source "basic/next.asm"
!source "basic/expression.asm"
!source "basic/operand.asm"
!source "basic/logic.asm"
!source "basic/variables.asm"
!source "basic/arrays.asm"
!source "basic/integer-results.asm"
!source "basic/user-functions.asm"
!source "basic/string-heap.asm"
!source "basic/garbage.asm"
!source "basic/string-copy.asm"
!source "basic/string-functions.asm"
!source "basic/peek-poke.asm"
        +limit $b849

* = $e0f9
!source "basic/kernal-calls.asm"
!source "basic/files.asm"
        +limit $e264

* = $e37b
!source "basic/start.asm"
        +limit $e4d3
