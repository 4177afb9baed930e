0 if peek(2)=1 then print "line 0":end
1 print"{clr}";:poke 2,1
10 if 1 goto 2 0 junk
20 on 3 goto 30,30:on 0 gosub 30:on 2.9 goto ,40
30 print "never"
40 print peek(157);:goto
