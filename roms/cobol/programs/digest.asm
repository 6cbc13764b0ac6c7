* Tells whether a long name is that of a deck of the first release.
*
* Register 1 addresses the name, and register 0 has its length.
* Blanks and zeros after it do not count. Register 2 addresses a row,
* whose cut name it begins with. The condition code is 0 if the digests
* agree. A digest is the FNV-1a hash of a name in ASCII capitals,
* modulo 36 to the 5th.
         COPY  REGS
         COPY  PROGROW
NAME     EQU   R3
HIGH     EQU   R4                  the hash, of 64 bits
LOW      EQU   R5
LEFT     EQU   R8
PRIMELOW EQU   X'1B3'              the prime is 2 to the 40th and this
*
$CDIGS   CSECT
         USING ROW,R2
$CDIGEST RTENTER
         LM    HIGH,LOW,ROWHASH
         LA    NAME,PARTLEN(,R1)
         LR    LEFT,R0
         SH    LEFT,=Y(PARTLEN)
         BNP   SHORT
TRAILING LA    R1,0(LEFT,NAME)
         BCTR  R1,0
         TM    0(R1),X'FF'-C' '
         BNZ   CHAR
         BCT   LEFT,TRAILING
SHORT    LTR   R12,R12
         B     LEAVE
CHAR     SR    R1,R1
         IC    R1,0(,NAME)
         IC    R1,ASCII(R1)
         XR    LOW,R1
         LR    R7,LOW
         M     R6,=A(PRIMELOW)
         LTR   LOW,LOW
         BNM   *+8
         AL    R6,=A(PRIMELOW)     the word has no sign
         MH    HIGH,=Y(PRIMELOW)
         ALR   HIGH,R6
         SLL   LOW,40-32
         ALR   HIGH,LOW
         LR    LOW,R7
         LA    NAME,1(,NAME)
         BCT   LEFT,CHAR
*
         SR    R6,R6               the remainder, 16 bits at a time
         LA    LEFT,4
DIVIDE   LR    R7,HIGH
         SRDL  R6,16
         D     R6,=A(36*36*36*36*36)
         SLDL  HIGH,16
         BCT   LEFT,DIVIDE
         C     R6,ROWSUM
LEAVE    RTLEAVE
*
ASCII    DC    64X'00'
         DC    X'20000000000000000000002E3C282B7C'
         DC    X'2600000000000000000021242A293B00'
         DC    X'2D2F0000000000000000002C255F3E3F'
         DC    X'000000000000000000603A2340273D22'
         DC    X'00414243444546474849000000000000'
         DC    X'004A4B4C4D4E4F505152000000000000'
         DC    X'007E535455565758595A000000000000'
         DC    X'5E0000000000000000005B5D00000000'
         DC    X'7B414243444546474849000000000000'
         DC    X'7D4A4B4C4D4E4F505152000000000000'
         DC    X'5C00535455565758595A000000000000'
         DC    X'30313233343536373839000000000000'
         END
