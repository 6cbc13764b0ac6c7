       >>SOURCE FORMAT FREE
*> The printout is derived from the rules of SORT: a collating sequence, one row of a table, and keys of files
*> that are long, or HIGH-VALUES.
identification division. program-id. orders.
environment division. configuration section.
special-names. alphabet ascii-order is standard-1.
input-output section. file-control. select work assign to "work".
data division. file section.
sd work.
01 work-record.
   05 long-key pic s9(35) comp-3.
   05 short-key pic s99.
   05 tag pic x.
working-storage section.
01 marks value "a1B2".
   05 mark pic x occurs 4.
01 grid value "321987".
   05 grid-row occurs 2.
      10 cell pic 9 occurs 3.
procedure division.
    sort mark ascending display marks
    sort mark ascending collating sequence is ascii-order display marks
    sort cell (2) ascending display grid
    sort work ascending long-key short-key input procedure fill output procedure show
    stop run.
fill.
    move 20000000000000000000000000000000000 to long-key move 1 to short-key move "d" to tag release work-record
    move -30000000000000000000000000000000000 to long-key move "a" to tag release work-record
    move 5 to long-key move high-values to short-key (1:2) move "c" to tag release work-record
    move 99 to short-key move "b" to tag release work-record.
show.
    perform 4 times return work at end continue end-return display tag end-perform.
