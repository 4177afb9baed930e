1 print"{clr}";
10 dim c(1,1,1)
