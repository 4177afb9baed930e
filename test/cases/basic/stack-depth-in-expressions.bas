1 print"{clr}";
2 rem usr gives the stack pointer: tsx, txa, tay, jmp $b3a2
10 for i=0 to 5:read b:poke 49152+i,b:next:poke 785,0:poke 786,192
20 data 186,138,168,76,162,179
30 dim q(255),r%(1,255),s$(255):for i=0 to 255:q(i)=i:r%(1,i)=i:l$=left$(l$,254)+"x":next
40 def fn f(x)=usr(x):def fn g(x)=x
50 print usr(0);(usr(0));0+usr(0);0+1*usr(0);-usr(0);not usr(0);abs(usr(0))
60 print q(usr(0));r%(1,usr(0));fn f(0);fn g(usr(0));asc(chr$(usr(0)))
70 print len(left$(l$,usr(0)));len(mid$(l$,1,usr(0)));val(left$(str$(usr(0)),9))
80 print val(""+str$(usr(0)));usr(0) and 255;255 and usr(0)
90 a=usr(0):print a;:poke 2,usr(0):print peek(2);:poke usr(0)+49152,0:print peek(20)
100 for i=usr(0) to usr(0):print i:next:i=0
110 for i=0 to 0 step usr(0):next:print i;:s$(usr(0))="y":gosub 200
120 poke 49158,0:print tab(usr(0)-220)pos(0):open 1,3:print#1,usr(0):close 1
130 if 1 then print usr(0);:on 1 gosub 210
140 dim z(usr(0)):print peek(peek(49)+256*peek(50)-1):end
200 for j=0 to 255:if s$(j)="" then next
205 print j;
210 print usr(0):return
