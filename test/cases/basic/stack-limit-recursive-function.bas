1 print"{clr}";
10 def fn r(x)=fn r(x+1)
20 x=0:print fn r(1)
