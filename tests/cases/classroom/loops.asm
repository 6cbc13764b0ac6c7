* Each form of DO. A row has the values of register 2 in one loop.
         MACRO
         NOTE2
         XDECO R2,WORK
         MVC   0(3,R9),WORK+9
         LA    R9,3(,R9)
         MEND
         COPY  ASMMSP
LOOPS    CSECT
         SAVE  (14,12)
         BALR  R12,0
         USING *,R12
         LA    R9,LINE+1
         DO    FROM=(R2,3)
           NOTE2
         ENDDO
         BAL   R8,ROW
         DO    FROM=(R2,6),TO=(R5,-6),BY=(R4,-4)
           NOTE2
         ENDDO
         BAL   R8,ROW
         DO    FROM=(R2,HALF),BY=(R3,-2)
           NOTE2
         ENDDO
         BAL   R8,ROW
         DO    FROM=(R2,TWO),TO=(R3,WORD)
           NOTE2
         ENDDO
         BAL   R8,ROW
         DO    WHILE=(C,R2,LT,WORD)      no pass
           NOTE2
         ENDDO
         DO    UNTIL=(C,R2,GT,WORD)      one pass
           NOTE2
         ENDDO
         DO    WHILE=((LTR,R2,R2,P),AND,(CH,R2,NE,=H'2'))
           BCTR  R2,0
           NOTE2
         ENDDO
         BAL   R8,ROW
OUTER    DO    INF
           LA    R2,1(,R2)
           IF    (CH,R2,EQ,=H'4')
             ITERATE
           ENDIF
           DO    LABEL=INNER
             DOEXIT (CH,R2,EQ,=H'5')
             DOEXIT (CH,R2,GT,=H'7'),DO=OUTER
             NOTE2
             LEAVE INNER
             NOTE2
           ENDDO
         ENDDO
         DO    FROM=(R2,9),UNTIL=(CH,R2,EQ,=H'8')
           NOTE2
         ENDDO
         BAL   R8,ROW
         RETURN (14,12),T,RC=0
ROW      XPRNT LINE,L'LINE
         MVC   LINE+1(L'LINE-1),LINE
         LA    R9,LINE+1
         BR    R8
TWO      EQU   2
HALF     DC    H'3'
WORD     DC    F'4'
WORK     DS    CL12
LINE     DC    CL40' '
         YREGS
         END
