         TITLE 'The tracks of a 2311, and what they hold'
* Each routine works from R15 alone, and changes only R0, R1 and what
* it answers in.
         COPY  IODISK
GAP      EQU   61                  what a record costs unless last
KEYGAP   EQU   20                  what having a key costs
$IFIT    CSECT
         ENTRY $IPERTRK,$INEXTRK
*
* Takes a record with R5 bytes of key and R3 of data from the R6 bytes
* that are left on a track, or answers END.
         USING $IFIT,R15
         LA    R1,0(R3,R5)
         SR    R0,R0
         LTR   R5,R5
         BZ    MEASURE
         LA    R0,KEYGAP
MEASURE  SR    R6,R0
         CR    R6,R1
         BLR   R14
         MH    R1,=H'537'          bytes that others follow cost more
         SRL   R1,9
         LA    R1,GAP(,R1)
         SR    R6,R1
         IOCODE OK
         BR    R14
*
* Gives in R7 how many such records a track holds. Changes R6 and R9.
$IPERTRK LR    R9,R14
         USING $IPERTRK,R15
         L     R15,=A($IFIT)
         USING $IFIT,R15
         LA    R6,CAPACITY
         SR    R7,R7
ANOTHER  BALR  R14,R15
         BMR   R9
         LA    R7,1(,R7)
         B     ANOTHER
*
* Steps R6 to the next track.
         USING $INEXTRK,R15
$INEXTRK LA    R6,1(,R6)
         LA    R1,255
         NR    R1,R6
         CH    R1,=Y(HEADS)
         BLR   R14
         A     R6,=A(65536-HEADS)
         BR    R14
         END
