* The stack for LOCAL-STORAGE and recursion. It grows down from the end
* of the problem area.
*
* Register 2 has the length of a frame, a multiple of eight. Register 1
* returns its address.
         COPY  REGS
         COPY  COMREG
CBSTACK  CSECT
*
* Takes a frame. The condition code is high if there is no room for it.
CBPUSH   CBENTER
         COMRG
         USING COMREG,R1
         L     R0,COMREACH
         L     R14,TOP
         LTR   R14,R14
         BNZ   STARTED
         L     R14,COMLIMIT
         N     R14,=X'00FFFFF8'
         DROP  R1
STARTED  SR    R14,R2
         ST    R14,TOP
         LR    R1,R14
         A     R0,=F'1'            the first free byte
         CR    R0,R1
         CBLEAVE
*
* Gives back the last frame taken.
CBPOP    CBENTER
         L     R1,TOP
         AR    R2,R1
         ST    R2,TOP
         CBLEAVE
*
TOP      DC    A(0)
         END
