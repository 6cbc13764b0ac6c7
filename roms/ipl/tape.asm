* IPL from tape. The first block is $IPLTAPE, and the second is the
* supervisor with the start-up program, from LOWDATA on.
         COPY  LOWMAP
         EXTRN $ONTAPE
*
$IPLTAPE CSECT
         DC    A(X'00040000',$ONTAPE)
         CCW   READ,LOWDATA-LOWCORE,SLI,3*BLOCKLEN
         DC    D'0'
         END
