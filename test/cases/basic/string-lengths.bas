1 print"{clr}";
10 for i=0 to 254:a$=a$+chr$(i):next:print len(a$);asc(right$(a$,1));asc(a$)
20 print len(mid$(a$,255));len(mid$(a$,2,255));len(left$(a$,255));len(right$(a$,0))
30 print len(mid$("abc",4));len(mid$("abc",255,255));a$=mid$(a$,1);a$>left$(a$,254)
40 print val("1e2x");val(" - 1 2");val("$1");val(left$("123",2));val("")
50 a$=a$+"x"
