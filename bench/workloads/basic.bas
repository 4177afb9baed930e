10 rem a sieve, floating point, strings and a scrolling screen
20 dim s%(500)
30 for i=2 to 500:s%(i)=0:next
40 for i=2 to 500:if s%(i) then 80
50 for j=i+i to 500 step i:if j<=500 then s%(j)=1
60 next j
70 a$=str$(i)+" "+left$(str$(sqr(i)*sin(i)),8):print a$,
80 next i
90 goto 30
