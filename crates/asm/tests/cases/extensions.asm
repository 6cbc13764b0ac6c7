* WHAT IBM'S TOS ASSEMBLER REFUSES, AND LATER ONES TAKE.
p        csect
         using *,15
A_LONG_SYMBOL EQU   LATER+1
LATER    EQU   4
         DC    X'1,2',F'3',A(-1,A_LONG_SYMBOL,C'ABCD')
*= 000000     0102000000000003FFFFFFFF00000005C1C2C3C4
         DC    0F
         DC    CL3''
*= 000014     "   "
         DC    PL2'1234567890123456789012345678901234567890123'
*= 000017     123C
         CP    =P'1',=P'22'
*= 00001A     F901F03AF038
         L     1,=F'1,2'+4
*= 000020     5810F034
         BER   1
*= 000024     0781
         MACRO
         MIXED &K=1,&P
&S       SETA  -&K
         DC    C'&P/&S'
         MEND
         MIXED K=2,A
*= 000026     "A/2"
         DROP
         END
*: 1 Section 'P' at 000000 for 3B
