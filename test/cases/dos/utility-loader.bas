10 rem the & command loads and runs a usr file
20 print "{clr}";:z$=chr$(0):open 15,8,15
30 rem inc $0380, rts, in one piece at $0300
40 for k=0 to 1:open 2,8,2,"&"+chr$(65+k)+",u,w":restore:c=k:for i=1 to 7:read b:print#2,chr$(b);:c=c+b:if c>255 then c=c-255
50 next:print#2,chr$(c);:close 2:next
60 data 0,3,4,238,128,3,96
70 print#15,"m-w"chr$(128)chr$(3)chr$(1)chr$(41):c$="&a":gosub 9200:a=896:n=1:gosub 9700:print
80 print#15,"&b":gosub 9250:gosub 9700:print
90 close 15:end
9000 rem drive status into e$
9001 e$=""
9002 get#15,x$:if x$<>chr$(13) then e$=e$+x$:if st=0 then 9002
9003 return
9100 rem show l$ and the status
9101 gosub 9000:print l$;" ";e$:return
9200 rem send c$, show it and the status
9201 print#15,c$:l$=c$:gosub 9100:return
9250 rem show only the status number
9251 gosub 9000:print "(";left$(e$,2);")";:return
9700 rem n bytes of drive memory from a
9701 print#15,"m-r"chr$(a and 255)chr$(a/256)chr$(n)
9702 for j=1 to n:get#15,x$:print str$(asc(x$+z$));:next:return
