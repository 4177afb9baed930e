1 print"{clr}";
10 for i=1 to 2:gosub 100 junk "a:b":print i;:next:print
20 for i=1 to 2:gosub 200:next
100 for j=1 to 9:for k=1 to 9:return
200 next i
