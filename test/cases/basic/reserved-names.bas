1 print"{clr}";
10 ti%=3:st%=4:st$="s":print ti%;st%;st$;status;time<0
20 ti$="999999":a$=ti$:print len(a$)
30 data 101010:read ti$:print left$(ti$,5)
40 ti$="00a000":print left$(ti$,5)
50 ti$="12-456"
