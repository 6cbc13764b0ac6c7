* The stack for LOCAL-STORAGE and recursion. It grows down from the end
* of the problem area.
*
* Register 2 has the length of a frame, a multiple of eight. Register 1
* returns its address. The save area is left alone, since it may be
* what the frame is for.
         COPY  REGS
         COPY  COMREG
CBSTACK  CSECT
         ENTRY CBPUSH,CBPOP
*
* Takes a frame. The condition code is high if there is no room for it.
         USING CBPUSH,R15
CBPUSH   COMRG
         USING COMREG,R1
         OC    TOP,TOP
         BNZ   STARTED
         MVC   TOP,COMLIMIT
         NI    TOP+3,X'F8'
STARTED  L     R0,COMREACH
         DROP  R1
         A     R0,=F'1'            the first free byte
         L     R1,TOP
         SR    R1,R2
         ST    R1,TOP
         CR    R0,R1
         BR    R14
*
* Gives back the last frame taken.
         USING CBPOP,R15
CBPOP    L     R1,TOP
         AR    R2,R1
         ST    R2,TOP
         BR    R14
*
TOP      DC    A(0)
         END
