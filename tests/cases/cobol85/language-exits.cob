>>SOURCE FORMAT FREE
*> The ways out of a loop, a paragraph and a section, and the loops that test last.
program-id. exits.
data division.
working-storage section.
01 i pic 9.
01 j pic 9.
01 k pic 9.
procedure division.
main section.
    perform varying i from 1 by 1 until i > 6
        if i = 2 exit perform cycle end-if
        if i = 5 exit perform end-if
        display "loop " i
    end-perform
    perform with test after varying i from 1 by 1 until i = 2
            after j from i by 1 until j >= 2
        display "after " i j
    end-perform
    perform varying i from 1 by 1 until i > 2
            after j from i by 1 until j > 2
            after k from j by 1 until k > 2
        display "three " i j k
    end-perform
    perform forever add 1 to i if i > 5 exit perform end-if end-perform
    display "forever " i
    perform early
    perform leaving
    if i > 1 if j > 0 next sentence end-if display "not shown" end-if display "nor this".
    display "done"
    stop run.
early.
    display "early" exit paragraph.
    display "not shown".
leaving section.
first-part.
    display "leaving" if i > 1 exit section.
second-part.
    display "not shown".
