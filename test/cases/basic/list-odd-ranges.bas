1 print"{clr}";
10 rem a
20 rem b
40 rem c
