* The stack for LOCAL-STORAGE and recursion. It grows down from the end
* of the problem area.
*
* Register 2 has the length of a frame, a multiple of eight. Register 1
* returns its address. The save area is left alone, since it may be
* what the frame is for.
         COPY  REGS
         COPY  COMREG
$CSTACK  CSECT
         ENTRY $CPUSH,$CPOP,$CTAKE,$CTOP
*
* Takes a frame. The condition code is high if there is no room for it.
* Register 0 returns the address of the first byte that is free.
         USING $CPUSH,R15
$CPUSH   COMRG
         USING COMREG,R1
         OC    TOP,TOP
         BNZ   STARTED
         L     R0,COMLIMIT
         SH    R0,=H'72'           the program's first save area
         ST    R0,TOP
         NI    TOP+3,X'F8'
STARTED  L     R0,COMREACH
         DROP  R1
         A     R0,TAKEN            the first free byte
         L     R1,TOP
         SR    R1,R2
         ST    R1,TOP
         CR    R0,R1
         BR    R14
*
* Gives back the last frame taken.
         USING $CPOP,R15
$CPOP    L     R1,TOP
         AR    R2,R1
         ST    R2,TOP
         BR    R14
*
* Takes storage from the other end, once a frame of no length has shown
* that there is room. A negative length gives back what was last taken.
         USING $CTAKE,R15
$CTAKE   COMRG
         L     R1,COMREACH-COMREG(,R1)
         A     R1,TAKEN
         N     R1,=F'-8'
         A     R2,TAKEN
         ST    R2,TAKEN
         BR    R14
*
$CTOP    DS    0F                  zero until the stack is used
TOP      DC    A(0)
TAKEN    DC    F'8'                with enough to reach a doubleword
         END
