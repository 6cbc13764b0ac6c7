       >>SOURCE FORMAT FREE
*> Tables with DEPENDING ON within a record. The printout is derived from IBM's rule that each item follows
*> straight on from the present end of the one before it.
identification division. program-id. moving.
environment division. input-output section. file-control.
    select orders assign to "orders.dat".
data division. file section.
fd orders.
01 order-record.
   05 parts pic 9.
   05 part pic xx occurs 0 to 4 depending on parts.
   05 notes pic 9.
   05 remark pic x occurs 1 to 3 depending on notes.
   05 tail.
      10 total pic s9(4) comp.
      10 mark pic xxx.
working-storage section.
01 kept pic x(20).
01 bytes pic 99.
01 depth pic 9 value 2.
01 width pic 9 value 3.
01 grid.
   05 grid-row occurs 1 to 3 depending on depth.
      10 cell pic x occurs 1 to 5 depending on width.
      10 edge pic x.
   05 corner pic x.
procedure division.
    open output orders
    move 2 to parts move "aa" to part (1) move "bb" to part (2)
    move 1 to notes move "r" to remark (1) move 1234 to total move "end" to mark
    move length of order-record to bytes display bytes " " order-record (1:7) " " order-record (10:)
    write order-record
    move 0 to parts move 3 to notes move "xyz" to order-record (3:3) move -5 to total move "fin" to mark
    write order-record
    close orders
    open input orders
    perform 2 times
        read orders add 1 to total display parts " " remark (notes) " " total " " mark
    end-perform
    close orders
    move "abc|def|." to grid
    move function length (grid) to bytes display cell (2 1) edge (1) corner " " grid-row (2) " " bytes
    move 1 to width
    move grid to kept display kept (1:6) "<"
    display cell (2 1) corner
    sort grid-row descending display grid
    stop run.
