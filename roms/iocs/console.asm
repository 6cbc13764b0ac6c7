         TITLE 'GET and PUT on the console'
* A console file is open from the start, and has no driver.
         COPY  IOCS
TYPE     EQU   X'09'               write, and return the carrier
READ     EQU   X'0A'
$ICONGET IOMODULE
         ENTRY $ICONPUT
*
GET      IOENTRY
         L     R3,DTFBLKL
         LA    R0,READ
         BAL   R14,TRANSFER
         IOGIVE R3,DTFLNREG
         IOLEAVE OK
*
$ICONPUT IOENTRY
         L     R3,DTFBLKL
         CLI   DTFFORM,C'U'
         BNE   TYPING
         IOTAKE R3,DTFLNREG
TYPING   LA    R0,TYPE
         BAL   R14,TRANSFER
         IOLEAVE OK
*
* Does the command in R0 on R3 bytes, and gives in R3 how many moved.
TRANSFER IOSUB
         L     R2,DTFAREA1
         TM    DTFOPT,DTFWORKA
         BZ    START
         L     R2,DTFWORK
START    LA    R1,DTFCCW
         ST    R1,CCBCCW-1
         IOSTART SLI
         RTCALL $IWAIT
         IORETURN
         END
