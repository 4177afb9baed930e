1 print"{clr}";
10 input a,b$,c%:print a;b$;c%
20 input a$:print a$
30 input a,b:print a;b
40 input "x",a
