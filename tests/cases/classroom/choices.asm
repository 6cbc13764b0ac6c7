* IF and SELECT. A row is for one value of three bits, and has a letter
* for each test that holds.
CHOICES  CSECT
         USING CHOICES,R12
         LR    R12,R15
         DO    FROM=(R2,0),TO=(R5,7),BY=(R4,1)
           STC   R2,B
           MVC   LINE+1(12),=12C'.'
           IF    (TM,B,4,O),AND,(TM,B,2,O),OR,(TM,B,1,O)
             MVI   LINE+1,C'A'     4 and (2 or 1)
           ENDIF
           IF    (TM,B,4,O),AND,(TM,B,2,O),ORIF,(TM,B,1,O) THEN
             MVI   LINE+2,C'B'     (4 and 2) or 1
           ENDIF it's a remark, x=1
           IF    (TM,B,4,O),OR,(TM,B,2,O),ANDIF,(TM,B,1,Z)
             MVI   LINE+3,C'C'     (4 or 2) and not 1
           ENDIF
           IF    NOT,((TM,B,4,O),OR,(TM,B,1,O))
             MVI   LINE+4,C'D'
           ENDIF
           if    c,r2,gt,m,and,cli,b,le,5
             MVI   LINE+5,C'E'     a field may have a condition's name
           endif
           IF    (LTR,R2,R2,Z)
             MVI   LINE+6,C'0'
           ELSEIF CH,R2,LT,=H'3'
             IF    LTR,R2,P,R2
               MVI   LINE+6,C'S'
             ENDIF
           ELSE
             MVI   LINE+6,C'L'
           ENDIF
           CLI   B,6
           IF    (H)
             MVI   LINE+7,C'H'
           ENDIF
           CLI   B,1
           IF    CC=1
             MVI   LINE+8,C'<'
           ELSEIF (8)
             MVI   LINE+8,C'='
           ENDIF
           SELECT CLI,B,EQ
             WHEN  (2,3,5)
               MVI   LINE+9,C'P'
             WHEN  4,C','
               MVI   LINE+9,C'Q'
             OTHRWISE
               MVI   LINE+9,C'O'
           ENDSEL
           SELECT
             WHEN  (CR,R2,EQ,R5)
               MVI   LINE+10,C'Z'
             WHEN  (CLI,B,GE,6)
               MVI   LINE+10,C'Y'
           ENDSEL
           XPRNT LINE,11
         ENDDO
         BR    R14
M        DC    F'3'
B        DS    X
LINE     DC    CL13' '
         REGEQU
         END
