>>SOURCE FORMAT FREE
*> INITIALIZE, CORRESPONDING, SEARCH and RENAMES, on tables of fixed and variable length.
program-id. tables.
data division.
working-storage section.
01 sheet value all "#".
    05 title-line pic x(3).
    05 filler pic x.
    05 row occurs 2.
        10 tag pic xbx.
        10 cell pic z9 occurs 2.
01 old.
    05 a pic 99 value 7.
    05 g.
        10 b pic 9 value 6.
        10 c pic xx value "CC".
    05 d pic 9 value 1.
66 middle renames b of old thru d.
01 fresh.
    05 g.
        10 c pic x(3).
        10 b pic 9 value 5.
    05 a pic 999 value 1.
01 list.
    05 used pic 9 value 5.
    05 entry-line occurs 1 to 6 depending on used
            descending key major ascending key minor indexed by x.
        10 major pic 9.
        10 minor pic x.
01 place pic 9.
01 price pic $$,$$9.99- value -1234.5.
01 nought pic zz9.99 value zero.
procedure division.
    initialize sheet display sheet
    initialize sheet replacing numeric-edited by 4 alphanumeric-edited by "PQ"
    display sheet
    add corresponding old to fresh on size error display "too big" end-add
    display fresh " " middle
    move corr old to fresh display fresh
    move 1 to used
    move "59A7A7C4B2A" to list display list
    search all entry-line at end display "none"
        when minor (x) = "C" and major (x) = 7 set place to x display "at " place
    end-search
    search all entry-line at end display "none" when major (x) = 3 display "?" end-search
    set x to 2 move 2 to place
    search entry-line varying place when minor (x) = "B" display "after " place end-search
    move length of list to a of old move length of row to place
    display a of old " " place " " price nought
    stop run.
