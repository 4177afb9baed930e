1 if n=0 then print"{clr}";
2 rem the load vector reports success: clc, rts
10 poke 49152,24:poke 49153,96:poke 816,0:poke 817,192
20 n=n+1:print n:if n=1 then verify"x",8:print peek(10):load"x",8
30 open 1,3,7,"name":print peek(183);peek(184);peek(185);peek(186):close 1,2,3
40 open 2,0:print peek(183);peek(184);peek(185);peek(186)
