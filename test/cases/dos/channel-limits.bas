10 rem how many files and buffers fit together
20 print "{clr}";:z$=chr$(0):open 15,8,15
30 for i=2 to 4:f$=chr$(63+i)+",s,w":d$="abc":gosub 9400:next:open 2,8,2,"r,l,"+chr$(9):close 2:open 2,8,2,"q,l,"+chr$(9):close 2
40 for k=1 to 9:read o$:print o$;tab(7);:for i=1 to len(o$):open i,8,i+1,mid$(o$,i,1):gosub 9250:next:print:for i=1 to len(o$):close i:next:next
50 data "##a#","a###","ab##","abc#","###a","##ab","rq","r##","#r"
60 close 15:end
9000 rem drive status into e$
9001 e$=""
9002 get#15,x$:if x$<>chr$(13) then e$=e$+x$:if st=0 then 9002
9003 return
9250 rem show only the status number
9251 gosub 9000:print "(";left$(e$,2);")";:return
9400 rem write d$ to file f$
9401 open 8,8,8,f$:print#8,d$;:close 8:return
