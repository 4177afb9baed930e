1 print"{clr}";
10 n=n+1:print n;:a=((((((((1+2*(3-(4))))))))))
20 gosub 10
