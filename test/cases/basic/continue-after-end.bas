1 print"{clr}";
10 print "last line"
