1 print"{clr}";
10 x=7:def fn a(x)=x*y:def fn ab(y)=fn a(y+1)+x:y=2
20 print fn a(3);fn ab(10);x;y;fn a(fn a(1))
30 def fn a(z)=-z:print fn ab(1):a=5:print a;fn a(a)
40 p=peek(45)+256*peek(46):for i=7 to 13:print peek(p+i);:next:print
50 def fn b(x)=x,1:print fn b(1)
