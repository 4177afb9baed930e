1 print"{clr}";
10 dim s$(5):for i=0 to 5:read s$(i):next
20 data "",a,ab,b,"A"," "
30 for i=0 to 5:for j=0 to 5:a$=s$(i):b$=s$(j)
40 print -(a$<b$)-2*(a$=b$)-4*(a$>b$)-8*(a$><b$)-16*(a$=<b$);:next:print:next
