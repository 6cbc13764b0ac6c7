         TITLE 'The failure of a classroom macro'
* R1 addresses a byte with a message's length less one, and then its
* text. The cancel has the place in the program in R14.
         COPY  XLINKAGE
$XFAIL   CSECT
         USING XFRAME,R11
         LR    R12,R15
         USING $XFAIL,R12
         SR    R2,R2
         IC    R2,0(,R1)
         EX    R2,MOVE
         LA    R0,1(,R2)
         L     R1,ADDRESS
         XRTCALL $FTYPE
         LM    R0,R13,XREGS
         CANCEL
*
MOVE     MVC   LINE(0),1(R1)
         LTORG
* The host knows these messages from a program's by the pattern and the
* address just before LINE: see crates/room/src/job/console.rs.
         DC    C' ',9X'20',X'2120',C' '
ADDRESS  DC    A(LINE)
         DS    0D,XL5
LINE     DS    CL80
         END
