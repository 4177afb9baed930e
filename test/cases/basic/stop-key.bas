1 print"{clr}";
10 if a=0 then 10
20 print "went on"
