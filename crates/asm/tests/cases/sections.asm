* SECTIONS BEGUN AND RESUMED, AND WHAT THEY TELL THE LINKER.
* IBM'S TOS ASSEMBLER GIVES THE SAME CODE AND DICTIONARIES.
         PUNCH ' PHASE A,S'
         REPRO
 INCLUDE OTHER
FIRST    START 256
         ENTRY ONE,TWO
         EXTRN OUTSIDE
         USING *,15
         USING RECORD,3
ONE      L     1,FIELD
*= 000100     58103004
         L     1,=A(SHARED)
*= 000104     5810F070
RECORD   DSECT
         DS    F
FIELD    DC    F'1'
         COM
         DS    F
SHARED   DS    3F
SECOND   CSECT
TWO      DC    A(ONE,TWO,OUTSIDE)
*= 000178     000001000000017800000000
         DC    V(FIRST)
*= 000184     00000000
         CSECT
         DC    AL3(*)
*= 000188     000188
FIRST    CSECT
         DC    A(FIELD-RECORD)
*= 000108     00000004
         ORG   *+100
         ORG   *-50
         DC    X'5'
*= 00013E     05
         END   TWO+2
*: 1 Section 'FIRST' at 000100 for 74
*: 2 External 'OUTSIDE' at 000000 for 0
*: 3 Common '' at 000000 for 10
*: 4 Section 'SECOND' at 000178 for 10
*: 5 External 'FIRST' at 000000 for 0
*: 6 Section '' at 000188 for 3
*: entry ONE 1:000100
*: entry TWO 4:000178
*: AL4 4:000178 +1
*: AL4 4:00017C +4
*: AL4 4:000180 +2
*: VL4 4:000184 +5
*: AL3 6:000188 +6
*: AL4 1:000170 +3
*: start 4:00017A
*: before ' PHASE A,S'
*: before ' INCLUDE OTHER'
