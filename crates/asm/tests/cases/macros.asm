* PARAMETERS, INNER CALLS, SYSTEM VARIABLES AND GLOBALS.
* IBM'S TOS ASSEMBLER GIVES THE SAME CODE AND DICTIONARIES.
         MACRO
&N       SHOW  &A,&B,&K=(X,Y)
&N       DC    C'&N/&A/&A(2)/&B/&K(1)/&SYSNDX/&SYSECT'
         MEND
         MACRO
         OUTER &X
         LCLC  &C
&C       SETC  'A,B'
         SHOW  &X,&X(1)
         SHOW  &C
INNER    CSECT
         SHOW  &X.Z
         DC    C'&SYSECT&SYSNDX'
         MEND
         MACRO
         DOWN  &N
         GBLA  &SUM
         LCLA  &A
&A       SETA  &N-1
&SUM     SETA  &SUM+&N
         AIF   (&A GT 0).ON
         DC    C'SUM &SUM'
         MEXIT
.ON      DOWN  &A
         MEND
P        START 0
NAME     SHOW  ONE,TWO
*= 000000     "NAME/ONE//TWO/X/0001/P"
         SHOW  ,(P,Q),K=
*= 000016     "///(P,Q)//0002/P"
         SHOW  (P,(Q,R)),K=Z
*= 000026     "/(P,(Q,R))/(Q,R)//Z/0003/P"
         SHOW  ONE,                A REMARK ON EACH CARD               X
               K=TWO               AND HERE
*= 000040     "/ONE///TWO/0004/P"
         DOWN  10
*= 000051     "SUM 55"
         OUTER (P,Q)
*= 000057     "/(P,Q)/Q/P/X/0016/P"
*= 00006A     "/A,B///X/0017/P"
*= 000080     "/(P,Q)Z///X/0018/INNER"
*= 000096     "P0015"
         END
*: 1 Section 'P' at 000000 for 79
*: 2 Section 'INNER' at 000080 for 1B
