1 print"{clr}";
10 for i=0 to 699:poke 49152+i,i and 127:next
20 poke 88,0:poke 89,202:poke 90,0:poke 91,194:poke 781,3:poke 782,100:sys 41964
30 print peek(51200);peek(51455);peek(51457);peek(51811);peek(89);peek(91);peek(781)
40 for n=0 to 3:read l:s=49152+n*90:e=s+l:d=52000+n*60+l:poke d-l-1,222:poke d,223
50 gosub 100:print peek(d-l-1);peek(d-l);peek(d-1);peek(d):next:end
60 data 1,255,256,400
99 rem interpreting disturbs $5f-$60, so a copier sets them and calls $a3bf
100 restore:for i=0 to n:read l:next:p=828:a=95:v=s:gosub 200:a=90:v=e:gosub 200
110 a=88:v=d:gosub 200:poke p,76:poke p+1,191:poke p+2,163:sys 828:return
200 for h=0 to 1:poke p,169:poke p+1,v-256*int(v/256):poke p+2,133:poke p+3,a+h
210 v=int(v/256):p=p+4:next:return
