* EACH FORM OF OPERAND, THE CHOICE OF A BASE, AND LITERAL POOLS.
* IBM'S TOS ASSEMBLER GIVES THE SAME CODE AND DICTIONARIES.
P        START 0
         USING P,12,11
W        DC    F'1'
*= 000000     00000001
H        DC    H'1'
*= 000004     0001
C        DS    CL20
FIVE     EQU   5
         L     1,W(2)
*= 00001A     5812C000
         L     1,4(,2)
*= 00001E     58102004
         LA    1,4095
*= 000022     41100FFF
         L     1,(W+4)(FIVE)
*= 000026     5815C004
         LA    1,L'*
*= 00002A     41100004
         LA    1,P+4100
*= 00002E     4110B004
         LM    1,2,4(3)
*= 000032     98123004
         SLL   1,2(3)
*= 000036     89103002
         MVC   C+1,W
*= 00003A     D213C007C000
         MVC   1+C,W
*= 000040     D200C007C000
         MVC   C(0),W
*= 000046     D200C006C000
         MVC   C(256),W
*= 00004C     D2FFC006C000
         MVC   0(,1),W
*= 000052     D2001000C000
         MVC   *+2,W
*= 000058     D205C05AC000
         AP    W(16),H
*= 00005E     FAF1C000C004
         PACK  W,0(3,4)
*= 000064     F232C0004000
         TM    W,B'1'+X'80'
*= 00006A     9181C000
         SVC   255
*= 00006E     0AFF
         SPM   1
*= 000070     0410
         SIO   0(1)
*= 000072     9C001000
         LER   0,6
*= 000076     3806
         BNM   W
*= 000078     47B0C000
         NOPR  0
*= 00007C     0700
         BR    14 A REMARK
*= 00007E     07FE
* THE SMALLEST DISPLACEMENT WINS, AND THEN THE HIGHEST REGISTER.
         USING H,4
         USING H,5
         LH    1,H
*= 000080     48105000
         DROP  5
         LH    1,H
*= 000084     48104000
         DROP  4
         USING 4096,1
         L     1,4100
*= 000088     58101004
* A POOL GOES BY ALIGNMENT. ONLY A LITERAL WITH * IS NOT SHARED.
         CLC   =C'ABC',W
*= 00008C     D502C0D2C000
         LH    1,=H'1'
*= 000092     4810C0D0
         L     1,=F'1'
*= 000096     5810C0C0
         LD    0,=D'1'
*= 00009A     6800C0B8
         A     1,=F'1'
*= 00009E     5A10C0C0
         L     1,=A(*)
*= 0000A2     5810C0C4
         L     1,=A(*)
*= 0000A6     5810C0C8
         L     1,=V(LATE)
*= 0000AA     5810C0CC
         DC    V(EARLY)
*= 0000B0     00000000
         LTORG
         L     1,=F'1'
*= 0000D6     5810C0E0
         END
*: 1 Section 'P' at 000000 for E4
*: 2 External 'EARLY' at 000000 for 0
*: 3 External 'LATE' at 000000 for 0
*: VL4 1:0000B0 +2
*: AL4 1:0000C4 +1
*: AL4 1:0000C8 +1
*: VL4 1:0000CC +3
