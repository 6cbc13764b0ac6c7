>>SOURCE FORMAT FREE
*> STRING, UNSTRING and INSPECT at their edges, and literals moved to unlike items.
program-id. texts.
data division.
working-storage section.
01 source-line pic x(16) value "AB,,12  CD;E".
01 f1 pic xxx justified.
01 f2 pic xxx.
01 f3 pic 999.
01 d1 pic xx.
01 c1 pic 9.
01 p pic 99.
01 t pic 99.
01 debt pic s9(4) value -1012.
01 shown pic -9(4).
01 date-line pic xx/xx.
procedure division.
    move 1 to p move 0 to t
    unstring source-line delimited by "," or all space
        into f1 f2 f3 delimiter d1 count c1 pointer p tallying t
        on overflow display "more" not on overflow display "all"
    end-unstring
    display "[" f1 "][" f2 "][" f3 "][" d1 "]" c1 " " p " " t
    unstring source-line (9:4) into f2 f1 not on overflow display "[" f2 "][" f1 "]" end-unstring
    move 17 to p
    unstring source-line into f2 pointer p on overflow display "outside " p end-unstring
    move 2 to p move all "." to f2
    string "X Y" delimited space "12" delimited size into f2 pointer p
        on overflow display "full " f2 " " p
    end-string
    move 0 to t c1
    inspect debt tallying t for all "1" "2" c1 for characters before "2" replacing all "1" by "7"
    move debt to shown display t " " c1 " " shown
    inspect source-line converting "ABCDE" to "abcde" after "," display source-line
    move "0112" to date-line display date-line
    move zero to date-line display date-line
    move "42" to shown f3 display shown " " f3 " " -1.50
    stop run.
