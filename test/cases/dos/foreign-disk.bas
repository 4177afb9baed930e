10 rem v and n drop channels, and a foreign disk is not written
20 print "{clr}";:z$=chr$(0):open 15,8,15
30 open 2,8,2,"#":c$="v":gosub 9200:c$="b-p 2 0":gosub 9200:close 2
40 open 2,8,2,"#":c$="n:x":gosub 9200:c$="b-p 2 0":gosub 9200:close 2
50 open 2,8,2,"#":print#15,"u1 2 0 18 0":print#15,"b-p 2 2":print#2,"b";:c$="u2 2 0 18 0":gosub 9200:close 2:c$="i":gosub 9200
60 open 2,8,2,"g,s,w":l$="foreign":gosub 9100:close 2:open 2,8,2,"#":c$="u2 2 0 1 0":gosub 9200:close 2
70 c$="n:y":gosub 9200
80 close 15:end
9000 rem drive status into e$
9001 e$=""
9002 get#15,x$:if x$<>chr$(13) then e$=e$+x$:if st=0 then 9002
9003 return
9100 rem show l$ and the status
9101 gosub 9000:print l$;" ";e$:return
9200 rem send c$, show it and the status
9201 print#15,c$:l$=c$:gosub 9100:return
