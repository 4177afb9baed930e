10 rem short forms, drive numbers and types in "$"
20 print "{clr}";:z$=chr$(0):open 15,8,15
30 f$="cat,s,w":d$="x":gosub 9400:f$="car,p,w":gosub 9400:f$="dog,u,w":gosub 9400
40 for i=1 to 19:read f$:print#15,"i":print f$;tab(10);:open 2,8,0,f$:gosub 9250:q=0:if val(e$) then 70
50 get#2,x$:v=st:q=(x$=chr$(34))<>q:if q then if x$>"@" then print x$;
60 if x$=chr$(34) and q then print " ";
70 if v=0 and val(e$)=0 then 50
80 print:close 2:next
90 data "$:","$0","$0:","$1","$1:*","$*","$c","$:*=p","$*=u","$0:*=s","$:c*=r","$:c*,d*=p","$0c*","$dog","$:cat,cat","$2","$:ca?=x","$:=p","$$"
100 close 15:end
9000 rem drive status into e$
9001 e$=""
9002 get#15,x$:if x$<>chr$(13) then e$=e$+x$:if st=0 then 9002
9003 return
9250 rem show only the status number
9251 gosub 9000:print "(";left$(e$,2);")";:return
9400 rem write d$ to file f$
9401 open 8,8,8,f$:print#8,d$;:close 8:return
