* IPL from cards.
*
* The first card holds the 24 bytes of $IPLCARD, whose commands read
* the two cards of $BOOT. That reads the TXT cards of an absolute deck,
* up to its END card, and starts the system.
         COPY  LOWMAP
         EXTRN $ONCARDS
*
$IPLCARD CSECT
         DC    A(X'00040000',$BOOT)
         CCW   READ,$BOOT,CC+SLI,80
         CCW   READ,$BOOT+80,SLI,80
*
$BOOT    CSECT
         BALR  R10,0
         USING *,R10
         MVC   IONEW,ONEVENT
         LH    R2,IPLUNIT
NEXT     MVC   CAW,ACOMMAND
         SIO   0(R2)
         BC    8,SLEEP
         BC    3,STOP
         TM    CSWUNIT,BUSY        the last card is still moving
         BZ    STOP
         B     NEXT
EVENT    CH    R2,IOOLD+2
         BNE   SLEEP
         TM    CSWUNIT,CCBUNCHK+CCBUNEXC
         BNZ   STOP
         TM    CSWUNIT,DEVEND
         BZ    SLEEP
         CLI   CARD+2,C'N'         END
         L     R15,ASTART
         BCR   8,R15
         CLI   CARD+1,C'T'         TXT
         BNE   NEXT
         L     R3,CARD+4
         LH    R4,CARD+10
         BCTR  R4,0
         EX    R4,MOVETEXT
         B     NEXT
SLEEP    LPSW  WAITPSW
STOP     LPSW  STOPPSW
MOVETEXT MVC   0(0,R3),CARD+16
*
ACOMMAND DC    A(COMMAND)
ASTART   DC    A($ONCARDS)
COMMAND  CCW   READ,CARD,SLI,80
ONEVENT  DC    A(X'00040000',EVENT)
WAITPSW  DC    A(X'FE020000',0)
STOPPSW  DC    A(X'00020000',X'E0')
         DS    (160-(*-$BOOT))X    an error if it outgrows two cards
CARD     DS    CL80
         END
