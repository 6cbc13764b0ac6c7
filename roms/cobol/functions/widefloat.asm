* Converts between wide numbers and long floating point.
*
* Register 1 addresses the wide number, and floating-point register 0
* has the other. The other floating-point registers are lost.
         COPY  FNDEFS
NUMBER   EQU   R3
SCALE    EQU   R4
LIMB     EQU   R5
*
$CWFLTS  CSECT
         USING WIDE,NUMBER
*
* Floats the first three limbs from one that is not zero.
$CWFLOAT RTENTER
         LR    NUMBER,R1
         LA    LIMB,LIMBS
         L     SCALE,=A(3*LIMBSIZE-PLACES)
FIND     OC    0(4,LIMB),0(LIMB)
         BNZ   FOUND
         C     SCALE,=A(PLACES)
         BE    FOUND
         LA    LIMB,4(,LIMB)
         A     SCALE,=A(LIMBSIZE)
         B     FIND
FOUND    LR    R0,SCALE
         LA    R2,FIELD
         RTCALL $CNARROW
         LCR   R0,SCALE
         LA    R1,FIELD
         RTCALL $CFLOAT
         RTLEAVE
*
* Makes the wide number, rounded to the 15 digits that are sure. The
* condition code is 0 unless it is too large.
$CFWIDE  RTENTER
         LR    NUMBER,R1
         LA    R2,FIELD
         RTCALL $CDIGITS
         LCR   SCALE,R0
         MVN   FIVE,FIELD+15
         AP    FIELD,FIVE
         NI    FIELD+15,X'0F'
         C     SCALE,=A(17-PLACES)
         BL    LEAVE
         XC    WIDE(WIDESIZE),WIDE
         C     SCALE,=A(PLACES+16)
         BH    DONE
         LR    R0,SCALE
         LR    R1,NUMBER
         LA    R2,FIELD
         RTCALL $CWIDEN
         OC    LIMBS(ALLLIMBS),LIMBS
         BNZ   DONE
         XC    SIGN,SIGN
DONE     SR    R0,R0
LEAVE    RTLEAVE
*
         LTORG
FIVE     DC    P'5'
FIELD    DS    PL16
         END
