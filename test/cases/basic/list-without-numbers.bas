1 print"{clr}";
10 poke 22,35:list 10-
20 rem the temporary string stack overlaps a scratch pointer
