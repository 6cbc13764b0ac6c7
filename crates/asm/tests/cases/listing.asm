LIST     TITLE 'THE PARTS OF A LISTING'
         MACRO
         TWO   &R
         LA    &R,2 A REMARK
         MEND
P        START 0
         ENTRY TEXT
         USING P,15
         TWO   1
*= 000000     41100002
         PRINT NOGEN,DATA
         TWO   2
*= 000004     41200002
         SPACE 2
         MVC   TEXT,=V(OTHER)
*= 000008     D20EF00EF028
TEXT     DC    C'MORE THAN EIGHT'
*= 00000E     "MORE THAN EIGHT"
         PRINT OFF
         DC    A(TEXT)
*= 000020     0000000E
         PRINT ON
         EJECT
         B     NOWHERE
*= 000024     47F00000
*! 16 Error: `NOWHERE` is not defined
         END   P
*: 1 Section 'P' at 000000 for 2C
*: 2 External 'OTHER' at 000000 for 0
*: entry TEXT 1:00000E
*: AL4 1:000020 +1
*: VL4 1:000028 +2
*: start 1:000000
