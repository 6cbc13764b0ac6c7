* Taking a statement apart. R2 is the place in TEXT, and a field is the
* R5 characters at R4. These use R0, R1 and R15, and return by R14.
*
* BLANKS: passes over blanks, but not beyond the statement.
BLANKS   LA    R1,TEXT+L'TEXT
BLANKS1  CLI   0(R2),C' '
         BCR   7,R14
         CR    R2,R1
         BCR   10,R14
         LA    R2,1(,R2)
         B     BLANKS1
*
* FIELD: takes the text up to a comma or a blank outside apostrophes,
* and copies its start to WORD. The condition code is zero if it is
* empty, as all are after the last. Keeps R0.
FIELD    LR    R4,R2
FIELD1   CLI   0(R2),C''''
         BNE   FIELD3
         LA    R1,TEXT+L'TEXT
FIELD2   LA    R2,1(,R2)
         CR    R2,R1
         BNL   BADFIELD
         CLI   0(R2),C''''
         BNE   FIELD2
FIELD3   LR    R5,R2
         CLI   0(R2),C' '
         BE    FIELD4
         CLI   0(R2),C','
         LA    R2,1(,R2)
         BNE   FIELD1
FIELD4   SR    R5,R4
*
* TOWORD: does the last part of that, for any field.
TOWORD   MVC   WORD,=CL8' '
         LTR   R1,R5
         BCR   8,R14
         BCTR  R1,0
         CH    R1,=Y(L'WORD)
         BL    TOWORD1
         LA    R1,L'WORD-1
TOWORD1  EX    R1,MOVEWORD
         LTR   R5,R5
         BR    R14
MOVEWORD MVC   WORD(0),0(R4)
*
* ISNAME: the field must have one to eight characters.
ISNAME   LTR   R5,R5
         BZ    BADFIELD
         CH    R5,=Y(L'WORD)
         BCR   13,R14
         B     BADFIELD
*
* LOOKUP: finds the field in the CHOICEs at R1. If the condition code
* says equal, R1 is the entry and R0 its value.
LOOKUP   CH    R5,=Y(L'WORD)
         BCR   2,R14
LOOKUP1  CLC   WORD,0(R1)
         BE    LOOKUP2
         LA    R1,10(,R1)
         CLI   0(R1),0
         BNE   LOOKUP1
         CLI   WORD,0
         BR    R14
LOOKUP2  LH    R0,8(,R1)
         BR    R14
*
* NUMBER: R0 becomes the field's value: digits, digits and K, or X'..'.
NUMBER   LA    R1,0(R5,R4)
         BCTR  R1,0
         CLC   =C'X''',0(R4)
         BE    NUMBER1
         CLI   0(R1),C'K'
         BNE   DECIMAL
         BCTR  R5,0
         ST    R14,WAYBACK
         BAL   R14,DECIMAL
         L     R14,WAYBACK
         C     R0,=F'16384'
         BNL   BADFIELD
         SLL   R0,10
         BR    R14
NUMBER1  CLI   0(R1),C''''
         BNE   BADFIELD
         LA    R4,2(,R4)
         SH    R5,=H'3'
*
* HEX and DECIMAL: R0 becomes the value of the field's digits, which
* must be below 16M. Both leave R4 past them.
HEX      LA    R15,16
         B     DIGITS
DECIMAL  LA    R15,10
DIGITS   STH   R15,RADIX
         LTR   R5,R5
         BNP   BADFIELD
         SR    R0,R0
DIGITS1  IC    R1,0(,R4)
         N     R1,=F'15'
         CLI   0(R4),C'0'
         BNL   DIGITS2
         CLI   0(R4),C'A'
         BL    BADFIELD
         CLI   0(R4),C'F'
         BH    BADFIELD
         LA    R1,9(,R1)
DIGITS2  CR    R1,R15
         BNL   BADFIELD
         MH    R0,RADIX
         AR    R0,R1
         C     R0,=A(X'FFFFFF')
         BH    BADFIELD
         LA    R4,1(,R4)
         BCT   R5,DIGITS1
         BR    R14
