* XPRNT's carriage controls, and lines that have none.
CARRIAGE CSECT
         BALR  12,0
         USING *,12
         XPRNT =C'1HEADING',8
         XPRNT =C' ONE',4
         XPRNT =C'0TWO',4
         XPRNT =C'-THREE',6
         XPRNT =C'1NEXT PAGE',10
         XPRNT =C'012345 SMITH',12
         XPRNT =C'20 IS A NUMBER',14
         XPRNT =C'0 AND NOW ALL PRINTS',20
         XPRNT =C'012',3,CTLCHR=YES
         XPRNT =C'?UNKNOWN',8
         XPRNT =C'-5',2,CTLCHR=NO
         XPRNT LONG,L'LONG+4
         BR    14
LONG     DC    CL132'LONG',C'TAIL'
         END
