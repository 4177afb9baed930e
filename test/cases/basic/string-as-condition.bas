1 print"{clr}";
10 poke 631,65:poke 198,1
20 get a$:if a$ then print "key"
30 get a$:if a$ then print "no key"
40 for i=1 to 5:print i;:if "x" then next
