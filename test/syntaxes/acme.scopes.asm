; SYNTAX TEST "source.acme"

  * = $1000, overlay ; origin
; ^ variable.language.program-counter.acme
;     ^^^^^ constant.numeric.hex.acme
;            ^^^^^^^ storage.modifier.acme
;                    ^^^^^^^^ comment.line.semicolon.acme
  wide+2 = %..##..## // sprite
; ^^^^ variable.other.constant.acme
;     ^^ storage.modifier.size.acme
;          ^^^^^^^^^ constant.numeric.binary.acme
;                    ^^^^^^^^^ comment.line.double-slash.acme
  stack: LDA (.pointer), y : lax #';'
; ^^^^^ entity.name.function.label.acme
;        ^^^ keyword.other.mnemonic.acme
;             ^^^^^^^^ variable.other.acme
;                        ^ variable.language.register.acme
;                            ^^^ keyword.other.mnemonic.extended.acme
;                                 ^^^ string.quoted.single.acme
  -- and #1 and sin(0.5)
; ^^ entity.name.function.label.anonymous.acme
;    ^^^ keyword.other.mnemonic.acme
;           ^^^ keyword.operator.word.acme
;               ^^^ support.function.acme
;                   ^^^ constant.numeric.decimal.acme
  !macro wait .lines { +inner 1+two }
; ^^^^^^ keyword.control.directive.acme
;        ^^^^ entity.name.function.macro.acme
;             ^^^^^^ variable.parameter.acme
;                      ^^^^^^ entity.name.function.macro.acme
;                               ^^^ variable.other.acme
  !ifdef fast { nop } else if slow { inx }
;        ^^^^ variable.other.acme
;               ^^^ keyword.other.mnemonic.acme
;                     ^^^^ keyword.control.directive.acme
;                          ^^ keyword.control.directive.acme
;                             ^^^^ variable.other.acme
  !pet "a;\"b", <low, >high
; ^^^^ storage.type.directive.acme
;      ^^^^^^^ string.quoted.double.acme
;         ^^ constant.character.escape.acme
;               ^^^^^^^ - string.quoted.other.library.acme
  !src <cbm/c64/vic.a> : !cpu 6510 : !h 0a ff
;      ^^^^^^^^^^^^^^^ string.quoted.other.library.acme
;                             ^^^^ support.constant.acme
;                                          ^^ constant.numeric.hex.acme
  !eof
  lda is not read
; ^^^^^^^^^^^^^^^ comment.block.acme
