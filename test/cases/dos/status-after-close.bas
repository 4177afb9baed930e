10 rem what resets the status
20 print "{clr}";:z$=chr$(0):open 15,8,15
30 f$="f,s,w":d$="abc":gosub 9400
40 open 2,8,2,"none":close 2:l$="62, close":gosub 9100
50 open 3,8,3,"f":open 2,8,2,"none":close 3:close 2:l$="62, close other":gosub 9100
60 open 3,8,3,"g,s,w":print#15,"x":close 3:l$="31, close write":gosub 9100
70 print#15,"s:g":open 2,8,2:close 2:l$="01, close":gosub 9100
80 print#15,"x":open 2,8,2,"f":l$="31, open":gosub 9100:close 2
90 print#15,"x":open 2,8,2,"#":l$="31, open #":gosub 9100:close 2
100 print#15,"x":close 15:open 15,8,15:l$="31, close 15":gosub 9100
110 print#15,"s:g":close 15:open 15,8,15:l$="01, close 15":gosub 9100
120 print#15,"x":get#15,a$,a$:open 2,8,2:close 2:l$="half read, close":gosub 9100
130 print#15,"x":print#15:l$="31, return":gosub 9100
140 print#15:l$="return":gosub 9100
150 print#15,"i"chr$(13)chr$(10);:l$="cr lf":gosub 9100
160 for i=1 to 9:read c$:gosub 9200:next
170 data i1,v1,"s1:f","n1:x","r:f=none","r1:a=f",u0,"c:a=f,none","c:f=none"
180 close 15:end
9000 rem drive status into e$
9001 e$=""
9002 get#15,x$:if x$<>chr$(13) then e$=e$+x$:if st=0 then 9002
9003 return
9100 rem show l$ and the status
9101 gosub 9000:print l$;" ";e$:return
9200 rem send c$, show it and the status
9201 print#15,c$:l$=c$:gosub 9100:return
9400 rem write d$ to file f$
9401 open 8,8,8,f$:print#8,d$;:close 8:return
