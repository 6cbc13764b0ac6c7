* CONDITIONAL ASSEMBLY IN OPEN CODE.
* IBM'S TOS ASSEMBLER GIVES THE SAME CODE AND DICTIONARIES.
         LCLA  &A,&V(3)
         LCLB  &B
         LCLC  &C
P        START 0
* A NUMBER LOSES ITS SIGN WHEN IT IS SUBSTITUTED.
&A       SETA  (0-7)/2
&V(1)    SETA  10+&A
&V(2)    SETA  5/0
         DC    C'&A &V(1) &V(&V(2)+1).X'
*= 000000     "3 7 7X"
&C       SETC  'ABC'(2,5)'X'.'YZ'(2,1)
         DC    C'&C..&C.(1)'
*= 000006     "BCXZ.BCXZ(1)"
&C       SETC  'A''''B&&'
         DC    C'&C'
*= 000012     "A'B&"
&C       SETC  'ABCDEFGHIJ'
*! 16 Warning: a SETC symbol keeps only its first 8 characters
*!    it is now `ABCDEFGH`
         DC    C'&C'
*= 000016     "ABCDEFGH"
* THE SHORTER STRING IS THE LESS, AND DIGITS FOLLOW LETTERS.
&B       SETB  ('B' LT 'AA' AND '1' GT 'Z')
         DC    C'IS &B'
*= 00001E     "IS 1"
&B       SETB  (1 EQ 1 OR 1 EQ 2 AND NOT &B)
         DC    C'IS &B'
*= 000022     "IS 1"
&C       SETC  'L'
         &C.R  1,2
*= 000026     1812
&A       SETA  0
.LOOP    ANOP
&A       SETA  &A+1
X&A      DC    AL1(&A*&A)
*= 000028     01
*= 000029     04
*= 00002A     09
         AIFB  (&A LT 3).LOOP
         AGO   .END
         DC    C'SKIPPED'
.END     ANOP
         END
*: 1 Section 'P' at 000000 for 2B
