10 rem append and joined copies
20 print "{clr}";:z$=chr$(0):open 15,8,15
30 d$="":for i=1 to 253:d$=d$+"x":next:f$="b,s,w":gosub 9400:t=17:s=0:gosub 9950
40 f$="b,a":d$="yz":gosub 9400:t=17:s=0:gosub 9950:open 2,8,2,"e,s,w":close 2
50 f$="p,p,w":d$="pq":gosub 9400:open 2,8,2,"p,a":close 2:f$="p":gosub 9500
60 open 2,8,2,"none,a":l$="append":gosub 9100:close 2
70 c$="c:j=p,p,p":gosub 9200:c$="c:l=e,p":gosub 9200:c$="c:m=b,b,b":gosub 9200:f$="j":gosub 9500:f$="l":gosub 9500
80 f$="$":gosub 9300
90 close 15:end
9000 rem drive status into e$
9001 e$=""
9002 get#15,x$:if x$<>chr$(13) then e$=e$+x$:if st=0 then 9002
9003 return
9100 rem show l$ and the status
9101 gosub 9000:print l$;" ";e$:return
9200 rem send c$, show it and the status
9201 print#15,c$:l$=c$:gosub 9100:return
9300 rem list directory f$
9301 open 9,8,0,f$:get#9,x$,x$
9302 get#9,x$,x$:if st then close 9:return
9303 get#9,x$,y$:y$=mid$(str$(asc(x$+z$)+256*asc(y$+z$)),2)+" "
9304 get#9,x$:if x$<>"" then y$=y$+x$:if st=0 then 9304
9305 print y$:if st=0 then 9302
9306 close 9:return
9400 rem write d$ to file f$
9401 open 8,8,8,f$:print#8,d$;:close 8:return
9500 rem show the text of file f$
9501 open 2,8,2,f$:gosub 9000:print f$;" ";
9502 if val(e$) then print e$:close 2:return
9503 gosub 9550:print:close 2:return
9550 rem text from file 2 up to st<>0; return shows as /, zero as .
9551 print "[";
9552 get#2,x$:v=st:if x$=chr$(13) then x$="/"
9553 if x$="" then x$="."
9554 print x$;:if v=0 then 9552
9555 print "]";v;:return
9950 rem follow the chain that starts at t,s
9951 open 7,8,7,"#"
9952 print mid$(str$(t),2);"/";mid$(str$(s),2);" ";:if t=0 then close 7:print:return
9953 print#15,"u1";7;0;t;s:get#7,x$,y$:t=asc(x$+z$):s=asc(y$+z$):goto 9952
