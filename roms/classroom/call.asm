         TITLE 'The way into and out of the classroom''s routines'
* $XENTER keeps the program's registers, works out the operands, and
* goes on with the routine, whose address it leaves in R15.
         COPY  XLINKAGE
$XENTER  CSECT
         USING $XENTER,R15
         USING XBLOCK,R14
         STM   R0,R13,FRAME
         BALR  R12,0
         DROP  R15
         USING *,R12
         LA    R11,FRAME
         USING XFRAME,R11
         ST    R12,XCODE
         MVC   XREGS+4*R14(8),XBSAVED
         LH    R1,XBLENGTH
         BAL   R9,RESOLVE
         LR    R3,R2
         LH    R1,XBAREA
         BAL   R9,RESOLVE
         IC    R4,XBREGS
         LR    R1,R4
         SLL   R1,2
         BAL   R9,ADD
         SRL   R4,2
         N     R4,=A(4*R15)
         LA    R10,RETURN
         L     R15,XBENTRY
         B     XPROLOG(,R15)
*
* R2 becomes the address for the base and displacement in R1.
RESOLVE  LA    R2,X'FFF'
         NR    R2,R1
         SRL   R1,10
* Adds the register whose number, times four, is in the low bits of R1.
ADD      N     R1,=A(4*R15)
         BZR   R9
         A     R2,XREGS(R1)
         LA    R2,0(,R2)
         BR    R9
*
RETURN   MVC   XBSAVED(8),XREGS+4*R14
         L     R0,XCODE
         SPM   R0
         LM    R0,R13,XREGS
         B     XBRESUME
         LTORG
FRAME    DS    (XFSIZE/4)F
         END
