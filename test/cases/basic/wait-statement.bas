1 print"{clr}";
10 poke 162,0:wait 162,16:print peek(162)>15;
20 wait 162,16,16:print peek(162)>31;
30 poke 2,5:wait 2,255,4:print "done"
40 wait 2,256
