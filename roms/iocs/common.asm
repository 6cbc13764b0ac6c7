         TITLE 'Small routines that the drivers share'
* None of these calls another, so each works from R15 alone.
         COPY  IOCS
$IWAIT   CSECT
         ENTRY $IMOVE,$IIDLE
         USING DTF,R10
*
* Waits for the command that IOSTART gave. R2 is its address and R3 the
* bytes that it moved. A unit exception is END. Keeps R4-R9.
         USING $IWAIT,R15
         WAIT  (R10)
         L     R2,DTFCCW
         LA    R2,0(,R2)
         LH    R3,DTFCCW+6
         SH    R3,CCBCOUNT
         N     R3,=F'65535'
         TM    CCBFLAG1,CCBERROR
         BOR   R14
         TM    CCBSTAT,CCBUNEXC
         BZR   R14
         IOCODE END
         BR    R14
*
* Moves R3 bytes from R2 to R4, and leaves R4 just past them. Keeps R0
* and R5-R9.
         USING $IMOVE,R15
$IMOVE   LA    R1,256
PIECE    CR    R3,R1
         BNH   REST
         MVC   0(256,R4),0(R2)
         AR    R2,R1
         AR    R4,R1
         SR    R3,R1
         B     PIECE
REST     LTR   R1,R3
         BNPR  R14
         BCTR  R1,0
         EX    R1,MOVE
         AR    R4,R3
         BR    R14
MOVE     MVC   0(0,R4),0(R2)
*
* What a driver names for a request that means nothing to its device.
$IIDLE   IOCODE OK
         BR    R14
         END
