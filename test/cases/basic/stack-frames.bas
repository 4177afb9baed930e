1 print"{clr}";
10 for i=1 to 10 step -2.5:gosub 20
20 for j=-3 to -7:for p=475 to 506:print peek(p);:next p
