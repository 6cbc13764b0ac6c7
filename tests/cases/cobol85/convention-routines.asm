* Routines in the convention of the runtime.
         COPY  REGS
FRAME    DSECT
         DS    18F
NUMBER   DS    F
WORKLEN  EQU   *-NUMBER
ROUTINES CSECT
*
* Replaces its argument with the sum of the numbers up to that.
TOTAL    RTENTER
         L     R3,0(,R1)
         L     R0,0(,R3)
         RTCALL SUM
         BNP   DONE                the condition code is a result too
         ST    R0,0(,R3)
DONE     RTLEAVE
*
SUM      RTENTER WORK=WORKLEN,FRAME=STACK
         USING FRAME,R13
         ST    R0,NUMBER
         S     R0,=F'1'
         BNP   BOTTOM
         RTCALL SUM
BOTTOM   A     R0,NUMBER
         RTLEAVE
*
* Has a program check two frames away from its caller.
FAILS    RTENTER
         RTCALL DEEPER
         RTLEAVE
DEEPER   RTENTER FRAME=STACK
         DC    H'0'
         END
