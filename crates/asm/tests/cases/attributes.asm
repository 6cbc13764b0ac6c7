* THE ATTRIBUTES OF MACRO OPERANDS.
* IBM'S TOS ASSEMBLER GIVES THE SAME CODE AND DICTIONARIES.
         MACRO
         TYPES
         LCLA  &I
         LCLC  &T,&ALL
.NEXT    ANOP
&I       SETA  &I+1
&T       SETC  T'&SYSLIST(&I)
&ALL     SETC  '&ALL&T'
         AIF   (&I LT N'&SYSLIST).NEXT
         DC    C'&ALL'
         MEND
         MACRO
         LENGTH &P
         LCLA  &L
&L       SETA  L'&P
         DC    C'L=&L'
         MEND
         MACRO
         SCALE &P
         LCLA  &S,&I
&S       SETA  S'&P
&I       SETA  I'&P
         DC    C'S=&S I=&I'
         MEND
         MACRO
         COUNT &P
         LCLA  &K,&N
&K       SETA  K'&P
&N       SETA  N'&P
         DC    C'K=&K N=&N'
         MEND
P        START 0
         EXTRN EX
         TYPES W,H,G,PK,ZN,FE,FK,CH
*= 000000     "FHGPZEKC"
         TYPES AR,IN,CW,P,EX,CALL
*= 000008     "RIWJTM"
         TYPES FIVE,CL,NONE,'ABC',=F'1',*
*= 00000E     "UUUUUU"
         TYPES 5,X'1F',,W+4,(H,W),(5)
*= 000014     "NNOFHN"
         LENGTH H
*= 00001A     "L=2"
         LENGTH P
*= 00001D     "L=1"
         LENGTH W+4
*= 000020     "L=4"
         LENGTH IN
*= 000023     "L=2"
         SCALE G
*= 000026     "S=4 I=19"
         SCALE PK
*= 00002E     "S=3 I=2"
         SCALE ZN
*= 000035     "S=1 I=4"
         SCALE FE
*= 00003C     "S=2 I=4"
         COUNT ,
*= 000043     "K=0 N=0"
         COUNT (,)
*= 00004A     "K=3 N=2"
         COUNT (A,B)C
*= 000051     "K=6 N=1"
         COUNT ((A,B),C)
*= 000058     "K=9 N=2"
         COUNT 'A''B'
*= 00005F     "K=6 N=1"
CALL     COUNT (A,'(')
*= 000066     "K=7 N=2"
W        DS    F
H        DS    3H
G        DS    FL3S4
PK       DS    P'12.345'
ZN       DS    ZL5'1.2'
FE       DS    ES2
FK       DS    DL5
CH       DS    C'ABC'
AR       DS    AL3
IN       LR    1,1
*= 000098     1811
CW       CCW   1,0,0,1
*= 0000A0     0100000000000001
FIVE     EQU   5
CL       DS    CL(FIVE)
         END
*: 1 Section 'P' at 000000 for AD
*: 2 External 'EX' at 000000 for 0
