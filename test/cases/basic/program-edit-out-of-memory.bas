1 print"{clr}";
10 poke 55,80:poke 56,8:clr:print fre(0)
