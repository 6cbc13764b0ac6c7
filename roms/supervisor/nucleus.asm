* The supervisor: all that stays in storage below the problem area.
*
* An interruption handler runs disabled, with the interrupted state in
* TASK, and ends at RESUME. A call that itself needs input or output
* becomes a service: the caller's state moves to USER, and the routine
* runs enabled, using EXCP and WAIT as any program does.
*
* R11 is the base of the second 4096 bytes, and R12 of the
* communication region. A routine returns by R14, unless it says.
         COPY  SYSDEFS
*
         MACRO
         GATE  &ROUTINE
.* Fills in the branch by which job control reaches a routine.
         ORG   @&ROUTINE
         B     &ROUTINE
         MEND
*
$NUCLEUS CSECT
         ENTRY $NEWPSWS
         COPY  LOWCORE
         USING $NUCLEUS+4096,R11
         GATE  PUTTEXT
         GATE  PUTNAME
         GATE  PUTHEX
         GATE  PUTUNIT
         GATE  TYPE
         GATE  PRINT
         GATE  CONTROL
         GATE  MOVE
         GATE  CLEAR
         GATE  SETTIME
         GATE  LIBSCAN
         GATE  LIBFIND
         GATE  JOBCTL
         DC    C'RDRIPTPCHLSTLOGLNKRESSLBRLB'
         ORG
*
         COPY  DISPATCH
         COPY  EXITS
         COPY  IOQUEUE
         COPY  IOMEND
         COPY  OPERATOR
         COPY  PHASES
         COPY  LIBRARY
         COPY  STEPEND
         COPY  DUMPER
         COPY  CHKPOINT
         COPY  LINES
         LTORG
*
* An error here means that the supervisor has outgrown its room.
         DS    (PROBLEM-(*-$NUCLEUS))X
         END
