10 rem press f5 to run. step into the sys to reach routines.asm.
20 fill=49152
30 for code=65 to 90
40 poke 780,code:sys fill
50 next code
60 print "{clr}26 screens, filled by machine code."
