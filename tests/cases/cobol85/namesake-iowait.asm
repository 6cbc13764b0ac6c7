* Has the name and the length of a module of the first release.
IOWAIT   CSECT
         LA    15,3
         BR    14
         DC    102X'00'
         END
