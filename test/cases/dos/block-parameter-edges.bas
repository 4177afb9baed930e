10 rem odd numbers and counts in block commands
20 print "{clr}";:z$=chr$(0):open 15,8,15
30 open 2,8,2,"#":for i=0 to 255:print#2,chr$(i+1 and 255);:next
40 for i=1 to 20:read c$:print#15,"b-p 2 7":print#15,c$:print c$;tab(17);:gosub 9000:print left$(e$,2);right$(e$,6);:n=1:gosub 9600:print:next
50 data "b-p 2 1000","b-p 2 1234","b-p 2 12345","b-p 2a5","b-p 2 a5","b-p 2.5","b-p 2 -5","b-p 2 1;","b-p 2 ?","b-p 2","b-p 2 1 2 3","b-p 2 1 2 3 4","b-p 18 5","b-p 34 5","b-p 2 1:2 9","b-p 15 1","b-","b","b-p 002005","b-p 2 !9"
60 c$="u1 2 1 18 0":gosub 9200:close 2
70 close 15:end
9000 rem drive status into e$
9001 e$=""
9002 get#15,x$:if x$<>chr$(13) then e$=e$+x$:if st=0 then 9002
9003 return
9100 rem show l$ and the status
9101 gosub 9000:print l$;" ";e$:return
9200 rem send c$, show it and the status
9201 print#15,c$:l$=c$:gosub 9100:return
9600 rem n bytes from file 2, with /st where it is not 0; - is a time-out
9601 for j=1 to n:get#2,x$:v=st:x$=str$(asc(x$+z$)):if v and 2 then x$=" -"
9602 print x$;
9603 if v then print "/";mid$(str$(v),2);
9604 next:return
