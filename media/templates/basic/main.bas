10 rem press f5 to run. click left of a line number to stop there.
20 poke 53280,0:poke 53281,0:print "{clr}{wht}"
30 input "what is your name";name$
40 for row=1 to 15
50 gosub 100
60 next row
70 end
100 poke 646,row:print tab(row);"hello, ";name$
110 return
