1 print"{clr}";
10 data 160,0,132,251,169,160,133,252,177,251,145,251,200,208,249,230,252,36,252,80,243,96
20 for i=0 to 21:read b:poke 49152+i,b:next:sys 49152
30 for i=1 to 5:poke 41847+i,asc(mid$("hello",i)):next
40 poke 41118,88:poke 1,54:end
