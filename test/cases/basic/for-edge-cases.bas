1 print"{clr}";
10 for i=1 to 3 step 0:print i;:i=i+1:next:print i
20 for i=1 to 2:for j=1 to 2:for i=5 to 6:print i;:next:print
30 for i=0 to 1/3*3:print i;:next:print
40 for i=0 to .1*10:print i;:next:print
50 for i=-2 to 1-2^-33:print i;:next:print
60 for i=1e9 to 1e9+2:print i;:next:print
70 next j
