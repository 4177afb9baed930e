const repeated = (statements: string, times = 200): string => `100 for i=1 to ${times}:${statements}:next`;
const lines = (count: number, first: number, text: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `${first + index} ${text(index)}\n`).join('');

/** Small BASIC programs, each of one kind of work. */
export const BASIC_WORKLOADS: Record<string, string> = {
  'empty FOR loop': '10 for i=1 to 1000:next',
  'empty FOR loop, named': '10 for t=1 to 1000:next t',
  'nested FOR loops': '10 for i=1 to 100:for j=3 to 1 step -1:next j,i',
  'GOTO loop': '10 k=k+1\n20 if k<500 then 10',
  'GOTO far': `${lines(200, 10, () => 'rem')}500 k=k+1:if k<200 goto 500`,
  'GOSUB and ON': `${repeated('gosub 300:on 2 gosub 300,300')}\n200 end\n300 return`,
  'false IF and REM':
    '10 for i=1 to 200:if i=0 then print "never printed":a=a+1:b=b+1\n20 rem a longer remark\n30 next',
  'many variables': `${lines(60, 10, (n) => `${'abcdef'[n % 6]}${Math.floor(n / 6)}=1`)}${repeated('f9=e9')}`,
  arithmetic: repeated('a=i/2*3+4-5:b=(a+i)*(a-i)'),
  'long constants': repeated('a=53280.125'),
  'integers and logic': repeated('a%=i and 15 or 64:b%=not a%:c=a%>b%'),
  'INT and RND': repeated('a=int(rnd(1)*6)+1'),
  'SIN, LOG and powers': repeated('a=sin(i)+log(i)+i^2+sqr(i)', 20),
  'DEF FN': `10 def fn f(x)=x+x\n${repeated('a=fn f(i)')}`,
  'joining strings': `10 b$="abcdefghij"\n${repeated('a$=b$+"x"+b$:c$=a$')}`,
  'slicing strings': `10 b$="abcdefghij"\n${repeated('a$=mid$(b$,3,2):a$=left$(b$,5):a$=right$(b$,5)')}`,
  'comparing strings': `10 a$="abcdefghij":b$="abcdefghik"\n${repeated('a=a$<b$:a=a$="y"')}`,
  'STR$, VAL, CHR$, ASC': repeated('a=val(str$(i))+asc(chr$(i))'),
  'garbage collection': `10 dim a$(150)\n${repeated('a$(i)=chr$(i)+"x"', 150)}:a=fre(0)`,
  arrays: `10 dim a(200)\n${repeated('a(i)=a(i-1)')}`,
  'two-dimensional arrays': `10 dim a%(200,3):j=2\n${repeated('a%(i,j)=a%(i,1)')}`,
  'DIM, then new variables': '10 dim a(3000):b=1:c=2:d=3',
  'READ and DATA': `${lines(20, 10, () => 'data 169,0,141,32,208,96,1,22,133,44')}${repeated('read a')}`,
  'GET and TI': repeated('get a$:t=ti'),
  TI$: repeated('a$=ti$'),
  'PRINT text': repeated('print "{home}hello, world";tab(20);"x"'),
  'PRINT numbers': repeated('print "{home}";i,i/4'),
  'PRINT and scroll': repeated('print "hello, world"', 100),
  'POKE and PEEK': `10 s=1024\n${repeated('poke s+i,peek(s)')}`,
  'POKE constants': repeated('poke 53280,0'),
};
