; SYNTAX TEST "source.c64basic"

  10 IFK$="J{clr}"THENFORI=1TO3:PRINTI;
; ^^ constant.numeric.line-number.c64basic
;    ^^ keyword.control.c64basic
;      ^^ variable.other.c64basic
;         ^^ string.quoted.double.c64basic
;           ^^^^^ constant.character.escape.c64basic
;                 ^^^^^^^ keyword.control.c64basic
;                           ^^ keyword.control.c64basic
;                             ^ constant.numeric.c64basic
;                               ^^^^^ keyword.other.c64basic
  20 score=left$(a$,1.5e3):?"open
;    ^^ variable.other.c64basic
;      ^^ keyword.operator.word.c64basic
;         ^ keyword.operator.c64basic
;          ^^^^^ support.function.c64basic
;                   ^^^^^ constant.numeric.c64basic
;                          ^ keyword.other.c64basic
;                           ^^^^^ string.quoted.double.c64basic
  30 data tomato,"a:b",12:rem print "x":goto
;    ^^^^ keyword.other.c64basic
;         ^^^^^^ string.unquoted.c64basic
;                ^^^^^ string.quoted.double.c64basic
;                      ^^ constant.numeric.c64basic
;                         ^^^^^^^^^^^^^^^^^^ comment.line.rem.c64basic
  40 bload "a",8,0,1:check=1:if a then append "b"
;    ^^^^^ keyword.other.bload.c64basic
;                    ^^^^^ variable.other.c64basic
;                                      ^^^^^^ keyword.other.bload.c64basic
  PrintScore:
; ^^^^^^^^^^ entity.name.function.label.c64basic
  return:
; ^^^^^^ keyword.control.c64basic
  #include "more.bas"
; ^^^^^^^^ keyword.control.directive.c64basic
;          ^^^^^^^^^^ string.quoted.double.c64basic
  #start of the game
; ^^^^^^^^^^^^^^^^^^ comment.line.unstored.c64basic
  !- a note
; ^^^^^^^^^ comment.line.unstored.c64basic
