* IPL from a pack. Its first record is $IPLDISK, which reads its second,
* $IPLREAD, and goes on with the commands in that. They read the
* supervisor with the start-up program, from LOWDATA on, out of the
* first three tracks of cylinder 1.
         COPY  LOWMAP
         EXTRN $ONDISK
*
* $IPLREAD is read to a place clear of those tracks.
COMMANDS EQU   X'3000'
FIRST    EQU   LOWDATA-LOWCORE
*
$IPLDISK CSECT
         DC    A(X'00040000',$ONDISK)
         CCW   READDATA,COMMANDS,CC+SLI,144
         CCW   TIC,COMMANDS,0,1
*
$IPLREAD CSECT
         CCW   SEEK,COMMANDS+(TRACK-$IPLREAD),CC,6
SEARCH   CCW   SEARCHID,COMMANDS+(RECORD-$IPLREAD),CC,5
         CCW   TIC,COMMANDS+(SEARCH-$IPLREAD),0,1
         CCW   READDATA,FIRST,CC,BLOCKLEN
         CCW   READDATA+MULTITRK,FIRST+BLOCKLEN,CC,BLOCKLEN
         CCW   READDATA+MULTITRK,FIRST+2*BLOCKLEN,0,BLOCKLEN
TRACK    DC    H'0'
RECORD   DC    H'1,0',X'01'
         DC    (144-(*-$IPLREAD))X'00'
         END
