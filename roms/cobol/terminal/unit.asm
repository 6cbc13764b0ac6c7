         TITLE 'Whether a unit is a 1052'
* $FIS1052 sets the condition code to zero if the programmer unit of
* the CCB at R1 is assigned to a 1052. It keeps registers 2 to 13.
         COPY  REGS
         COPY  CCBMAP
         COPY  COMREG
$FIS1052 CSECT
         USING $FIS1052,R15
         ST    R2,KEPT
         SR    R2,R2
         IC    R2,CCBNUM-CCBMAP(,R1)
         COMRG
         USING COMREG,R1
         CLC   COMMARK,=C'S360'    other systems have fewer units
         BNE   LEAVE
         LR    R0,R2
         LH    R2,COMFICL
         IC    R2,1(,R2)
         N     R2,=F'255'
         AR    R2,R0
         AR    R2,R2
         AH    R2,COMLUBS
         TM    LUBPUB-LUB(R2),LUBSKIP   as LUBNONE has these bits too
         BO    LEAVE
         SR    R0,R0
         IC    R0,LUBPUB-LUB(,R2)
         SLL   R0,3
         LH    R2,COMPUBS
         AR    R2,R0
         CLI   PUBTYPE-PUB(R2),PUB1052
LEAVE    L     R2,KEPT
         BR    R14
         LTORG
KEPT     DS    F
         END
