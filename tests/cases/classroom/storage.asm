* GETMAIN and FREEMAIN: a recursive factorial with a frame for each
* call, storage that is used again, and a request that is refused.
MAIN     CSECT
         USING MAIN,R12
         LR    R12,R15
         LR    R11,R14
         LA    R2,10
         BAL   R14,FACT
         BAL   R14,SHOW
         DO    FROM=(R4,2000)      twenty megabytes in all
           GETMAIN EU,LV=10000,A=AREA
           FREEMAIN EU,LV=10000,A=AREA
         ENDDO
         STORAGE OBTAIN,LENGTH=8,ADDR=(R5)
         STORAGE RELEASE,LENGTH=8,ADDR=(R5)
         LR    R3,R15
         BAL   R14,SHOW
         GETMAIN RC,LV=X'FFFFF0'
         LR    R3,R15
         BAL   R14,SHOW
         BR    R11
SHOW     XDECO R3,LINE+1
         XPRNT LINE,13
         BR    R14
FACT     GETMAIN R,LV=12
         STM   R14,R14,0(R1)
         ST    R2,4(,R1)
         ST    R10,8(,R1)
         LR    R10,R1
         LA    R3,1
         IF    (S,R2,=F'1',P)
           BAL   R14,FACT
           M     R2,4(,R10)
         ENDIF
         LR    R1,R10
         L     R14,0(,R1)
         L     R10,8(,R1)
         FREEMAIN R,LV=12,A=(1)
         BR    R14
AREA     DS    A
LINE     DC    CL13' '
         YREGS
         END
