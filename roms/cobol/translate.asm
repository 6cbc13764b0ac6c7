* Class tests and translations that are long, or whose lengths or
* tables vary.
*
* Register 1 addresses a list with the address and the length of each
* operand.
         COPY  REGS
TEXT     EQU   R3
COUNT    EQU   R4
TABLE    EQU   R5
LAST     EQU   R6
*
$CTABLES CSECT
*
* Translates a text by a table.
$CTRANS  CBENTER TABLE
         LM    TEXT,TABLE,0(R1)
         CBLONG TR,TEXT,TABLE,COUNT
         CBLEAVE
*
* Tests a text by one table, and its last byte by another. The
* condition code is 0 if TRT finds nothing. An empty text is of no
* class.
$CCLASS  CBENTER LAST
         LM    TEXT,TABLE,0(R1)
         L     LAST,16(,R1)
         S     COUNT,=F'1'
         BM    TESTED
         CBLONG TRT,TEXT,TABLE,COUNT,STOP=TESTED
         TRT   0(1,TEXT),0(LAST)
TESTED   CBLEAVE
*
* Changes a table, the third operand, so that it turns each character
* of the first into its fellow in the second, which is repeated if it
* is shorter. It works backward, so that the first of two equal
* characters is the one that counts.
$CTABLE  CBENTER LAST
         LM    TEXT,COUNT,0(R1)
         L     TABLE,16(,R1)
         LR    LAST,R1
         SR    R2,R2
ENTER    S     COUNT,=F'1'
         BM    ENTERED
         SR    R0,R0
         LR    R1,COUNT
         D     R0,12(,LAST)
         L     R1,8(,LAST)
         AR    R1,R0
         IC    R0,0(,R1)
         IC    R2,0(COUNT,TEXT)
         STC   R0,0(R2,TABLE)
         B     ENTER
ENTERED  CBLEAVE
         END
