1 print"{clr}";
10 p=peek(45)+256*peek(46)-8:poke p,205:poke p+1,255:poke p+2,254:poke p+3,0:poke p+3,203
20 list 30-
30 rem xxxxx
