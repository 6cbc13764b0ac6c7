* Converts between wide numbers and packed fields of 16 bytes.
*
* Register 1 addresses the wide number, and register 2 the field.
* Register 0 has the field's decimal places, from -45 to 75.
         COPY  REGS
         COPY  CBWIDE
LIMB     EQU   R3
DIGIT    EQU   R4
WINDOW   EQU   R5
*
$CWIDENS CSECT
         USING WIDE,R1
*
* Makes the wide number.
$CWIDEN  CBENTER WINDOW
         BAL   R14,PREPARE
         ZAP   FIELD,0(16,R2)      this checks the digits and the sign
         LA    R0,0
         BZ    SIGNED
         LA    R0,1
         BP    SIGNED
         LCR   R0,R0
SIGNED   ST    R0,SIGN
         MVC   0(32,WINDOW),PATTERN
         ED    0(32,WINDOW),FIELD
         XC    LIMBS(ALLLIMBS),LIMBS
GATHER   CLC   0(9,DIGIT),ZEROS
         BE    GATHERED
         PACK  WORK,0(9,DIGIT)
         CVB   R14,WORK
         ST    R14,0(,LIMB)
GATHERED LA    LIMB,4(,LIMB)
         LA    DIGIT,9(,DIGIT)
         C     DIGIT,=A(AFTER)
         BL    GATHER
         CBLEAVE
*
* Makes the field, of no more than 30 digits. The condition code is 0
* unless the number has others before those.
$CNARROW CBENTER WINDOW
         BAL   R14,PREPARE
SPREAD   L     R14,0(,LIMB)
         LTR   R14,R14
         BZ    SPREADED
         CVD   R14,WORK
         UNPK  0(9,DIGIT),WORK
         OI    8(DIGIT),C'0'
SPREADED LA    LIMB,4(,LIMB)
         LA    DIGIT,9(,DIGIT)
         C     DIGIT,=A(AFTER)
         BL    SPREAD
         PACK  0(9,R2),2(16,WINDOW)
         PACK  8(8,R2),17(15,WINDOW)
         TM    SIGN,X'80'
         BZ    *+8
         NI    15(R2),X'FD'
         S     WINDOW,=A(ZEROS)
         EX    WINDOW,LEADING
         CBLEAVE
LEADING  CLC   ZEROS(0),ZEROS+1
*
* Clears the digits. LIMB and DIGIT are at the first of each, and WINDOW
* at the 32 digits that end with the field's last.
PREPARE  MVI   ZEROS,C'0'
         MVC   ZEROS+1(BEYOND-ZEROS-1),ZEROS
         LA    LIMB,LIMBS
         LA    DIGIT,DIGITS
         LA    WINDOW,DIGITS+PLACES-32
         AR    WINDOW,R0
         BR    R14
*
PATTERN  DC    C'0',31X'20'
         LTORG
WORK     DS    D
FIELD    DS    PL16
ZEROS    DS    CL32
DIGITS   DS    CL(2*PLACES)
AFTER    DS    CL32
BEYOND   EQU   *
         END
