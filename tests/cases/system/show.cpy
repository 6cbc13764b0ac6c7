* BAL 14,SHOW, then a label of 24 characters: prints that and R0.
* Uses registers 0, 1, 14 and 15.
SHOW     BALR  15,0
         USING *,15
         CVD   0,SHOWWORK
         MVC   SHOWLINE(24),0(14)
         MVC   SHOWLINE+24(13),=X'40202020202020202020212060'
         ED    SHOWLINE+24(13),SHOWWORK+2
         EXCP  SHOWCCB
         WAIT  SHOWCCB
         B     24(14)
SHOWWORK DC    D'0'
SHOWCCW  CCW   9,SHOWLINE,X'20',37
SHOWCCB  CCB   SYSLST,SHOWCCW
SHOWLINE DC    CL37' '
         LTORG
         DROP  15
