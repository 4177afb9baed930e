10 rem the pointer after each block command, and what m-r finds
20 print "{clr}";:z$=chr$(0):open 15,8,15
30 open 2,8,2,"#1":print#15,"m-w"z$chr$(4)chr$(5)"abcde":print "new";:n=4:gosub 9600:print
40 print#15,"b-p 2 0":for i=0 to 255:print#2,chr$(i);:next
50 print#15,"b-p 2 10":print "after writing";:n=3:gosub 9600:print
60 print#15,"b-p 2 20":print#15,"u2 2 0 1 0":print "u2";:n=2:gosub 9600:print
70 print#15,"b-p 2 20":print#15,"b-w 2 0 1 1":print "b-w";:n=2:gosub 9600:t=1:s=1:p=0:n=1:gosub 9800:print
80 for k=0 to 2:print#15,"b-p";2;k:print#15,"b-w 2 0 1 1":print "b-w at";k;:gosub 9800:print:next
90 print#15,"b-r 2 0 1 1":print#2,"x";:print#15,"b-p 2 0":print "b-r, write";:n=4:gosub 9600:print
100 print#15,"u1 2 0 1 0":print#15,"b-p 2 5":print#15,"u1 2 0 40 0":print "failed u1";:n=2:gosub 9600:print
110 print#15,"u1 2 0 1 0":for i=0 to 255:print#2,chr$(i);:next:print#15,"b-p 2 9":print "u1, 256 written";:n=3:gosub 9600:print
120 print#15,"m-w"chr$(254)chr$(4)chr$(4)"wxyz":print "m-r over a page";:a=1278:n=4:gosub 9700:print
130 print "mirror";:a=1278+2048:n=1:gosub 9700:a=1278+8192:gosub 9700:print:close 2
140 f$="f,p,w":d$="abc":gosub 9400:open 2,8,0,"$":close 2:print "free";:a=762:n=3:gosub 9700:print
150 open 2,8,2,"f":print "header";:a=24:n=2:gosub 9700:print:close 2
160 print "bam";:a=1792:n=4:gosub 9700:print
170 print#15,"m-r"chr$(196)chr$(229)chr$(4):print "model";:for j=1 to 4:get#15,x$:print asc(x$+z$);:next:print
180 open 2,8,2,"#x":print "#x";:n=1:gosub 9600:close 2:open 2,8,2,"# 2":print " # 2";:gosub 9600:close 2:print
190 close 15:end
9400 rem write d$ to file f$
9401 open 8,8,8,f$:print#8,d$;:close 8:return
9600 rem n bytes from file 2, with /st where it is not 0; - is a time-out
9601 for j=1 to n:get#2,x$:v=st:x$=str$(asc(x$+z$)):if v and 2 then x$=" -"
9602 print x$;
9603 if v then print "/";mid$(str$(v),2);
9604 next:return
9700 rem n bytes of drive memory from a
9701 print#15,"m-r"chr$(a and 255)chr$(a/256)chr$(n)
9702 for j=1 to n:get#15,x$:print str$(asc(x$+z$));:next:return
9800 rem n bytes at offset p of block t,s
9801 open 7,8,7,"#":print#15,"u1";7;0;t;s:print#15,"b-p";7;p
9802 for j=1 to n:get#7,x$:print str$(asc(x$+z$));:next:close 7:return
