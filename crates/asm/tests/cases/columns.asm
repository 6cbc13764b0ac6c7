         ICTL  5,60,10
    * OTHER COLUMNS, AND A CHECK OF THE SEQUENCE NUMBERS.
         ISEQ  73,74
    P    DC    C'THE STATEMENT ENDS IN COLUMN 60, AND GOES OX           01
*= 000000     "THE STATEMENT ENDS IN COLUMN 60, AND GOES ON IN 10"
         N IN 10'                                                       02
         DC    C'OUT OF ORDER'                                          01
*= 000032     "OUT OF ORDER"
*! 1 Warning: this card is out of sequence
         ISEQ                                                           04
         END
*: 1 Section '' at 000000 for 3E
