10 rem odd names, modes and channels in open
20 print "{clr}";:z$=chr$(0):open 15,8,15
30 f$="f,s,w":d$="abc":gosub 9400:f$="g,p,w":d$="def":gosub 9400:open 2,8,1,"h":print#2,"ghi";:close 2
40 for i=1 to 19:read k,f$:open 2,8,k,f$:print k;f$;tab(16);:gosub 9250:n=1:gosub 9600:print:close 2:next
50 data 0,"*",0,"g",0,"*",2,"*",0,"0:*",0,"g,p,w",1,"f,s,r",2,"f,s,r,x",2,"f=p",2,"f,",2,"@:f",2,"0f",2,"x:f",2,"f,d",2,"a=b,s,w",2,"a,s,w",0,"?",2,"g,s,a",2,",s,w"
60 close 15:end
9000 rem drive status into e$
9001 e$=""
9002 get#15,x$:if x$<>chr$(13) then e$=e$+x$:if st=0 then 9002
9003 return
9250 rem show only the status number
9251 gosub 9000:print "(";left$(e$,2);")";:return
9400 rem write d$ to file f$
9401 open 8,8,8,f$:print#8,d$;:close 8:return
9600 rem n bytes from file 2, with /st where it is not 0; - is a time-out
9601 for j=1 to n:get#2,x$:v=st:x$=str$(asc(x$+z$)):if v and 2 then x$=" -"
9602 print x$;
9603 if v then print "/";mid$(str$(v),2);
9604 next:return
