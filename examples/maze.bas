10 rem digs a maze, then shows the way through it
20 dim trail(210),d(3):d(0)=1:d(1)=40:d(2)=-1:d(3)=-40
30 first=1024+3*40+1:last=1024+23*40+37:hue=54272
40 poke 53280,0:poke 53281,0:print "{clr}";
50 head$="digging":gosub 500:gosub 600
60 p=first:poke p,32

100 rem go on in any direction that is still solid
110 r=int(rnd(1)*4):for i=r to r+3:d=d(i and 3)
120 if peek(p+d+d)=160 then gosub 300:i=99
130 next:if i>99 then 110
140 rem a dead end: back up
150 if n>0 then n=n-1:p=p-2*trail(n):goto 110

200 rem walk the way that was noted
210 p=first:poke p+hue,1:poke p,81
220 for i=0 to w-1:for j=1 to 2
230 p=p+way(i):poke p+hue,7:poke p,81
240 next j,i:poke p+hue,10:poke p,83
250 head$="the way out:"+str$(w)+" moves":gosub 500
260 get k$:if k$="" then 260
270 run

300 rem dig two cells, and note the trail on reaching the exit
310 poke p+d,32:p=p+d+d:poke p,32:trail(n)=d:n=n+1
320 if p=last then w=n:dim way(w):for j=0 to w:way(j)=trail(j):next
330 return

500 rem show head$ centred in the top row
510 print "{home}{white}"tab(20-len(head$)/2)head$;
520 return

600 rem solid rock, in bands of colour
610 print "{home}{down}":hue$="{blue}{light blue}{cyan}{light green}{green}{light green}{cyan}{light blue}"
620 for i=0 to 22:print mid$(hue$,i/3+1,1)"{rvs on}{39 space}";
630 if i<22 then print
640 next:return
