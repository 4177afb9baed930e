1 print"{clr}";
