10 rem reading and writing past the end of a relative file
20 print "{clr}";:z$=chr$(0):open 15,8,15
30 open 2,8,2,"r,l,"+chr$(100):print#2,"abc":print#2,"defg":r=1:p=99:gosub 9900:gosub 9250:n=3:gosub 9600:print
40 r=2:p=1:gosub 9900:n=5:gosub 9600:gosub 9250:n=1:gosub 9600:gosub 9250:print
50 r=3:gosub 9900:l$="3":gosub 9100:n=2:gosub 9600:gosub 9250:print
60 r=2:gosub 9900:print#2,"two":gosub 9250:print#2,"three":gosub 9250:print#2,"four":gosub 9250:r=3:gosub 9900:gosub 9550:print
70 r=1:gosub 9900:n=1:gosub 9600:print#2,"x":r=1:gosub 9900:gosub 9550:gosub 9550:print
80 r=1:gosub 9900:gosub 9550:print#2,"y":r=2:gosub 9900:gosub 9550:gosub 9550:print
90 r=9:gosub 9900:print#2,"nine":l$="unread 50":gosub 9100:close 2
100 open 2,8,2,"r,l":gosub 9250:close 2:open 2,8,2,"r,a":gosub 9250:close 2:open 2,8,2,"@:r,s,w":gosub 9250:close 2:open 2,8,0,"r":gosub 9250:close 2:print
110 f$="$":gosub 9300
130 close 15:end
9000 rem drive status into e$
9001 e$=""
9002 get#15,x$:if x$<>chr$(13) then e$=e$+x$:if st=0 then 9002
9003 return
9100 rem show l$ and the status
9101 gosub 9000:print l$;" ";e$:return
9250 rem show only the status number
9251 gosub 9000:print "(";left$(e$,2);")";:return
9300 rem list directory f$
9301 open 9,8,0,f$:get#9,x$,x$
9302 get#9,x$,x$:if st then close 9:return
9303 get#9,x$,y$:y$=mid$(str$(asc(x$+z$)+256*asc(y$+z$)),2)+" "
9304 get#9,x$:if x$<>"" then y$=y$+x$:if st=0 then 9304
9305 print y$:if st=0 then 9302
9306 close 9:return
9550 rem text from file 2 up to st<>0; return shows as /, zero as .
9551 print "[";
9552 get#2,x$:v=st:if x$=chr$(13) then x$="/"
9553 if x$="" then x$="."
9554 print x$;:if v=0 then 9552
9555 print "]";v;:return
9600 rem n bytes from file 2, with /st where it is not 0; - is a time-out
9601 for j=1 to n:get#2,x$:v=st:x$=str$(asc(x$+z$)):if v and 2 then x$=" -"
9602 print x$;
9603 if v then print "/";mid$(str$(v),2);
9604 next:return
9900 rem position channel 2 at record r, byte p
9901 print#15,"p"chr$(98)chr$(r and 255)chr$(r/256)chr$(p):return
