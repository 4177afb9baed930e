1 print"{clr}";
10 a$="in the program":b$=a$:c$=a$+"":d$=c$:read e$:f$=left$(c$,0):data item
20 p=peek(45)+256*peek(46)
30 for i=0 to 5:q=p+7*i:print chr$(peek(q));peek(q+2);peek(q+3)+256*peek(q+4):next
40 print peek(51)+256*peek(52);fre("a"+"b");peek(51)+256*peek(52)
