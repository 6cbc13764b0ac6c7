* Macros for the system's own use.
*
         MACRO
&NAME    DOIO  &CCB
.* Runs a channel program to its end. Leaves R1 at the CCB.
&NAME    LA    R1,&CCB
         SVC   0
         SVC   7
         MEND
*
         MACRO
&NAME    STRING &TEXT
.* A byte of length, then the text, up to a halfword boundary.
&NAME    DC    AL1(L'TEXT&SYSNDX)
TEXT&SYSNDX DC C&TEXT
         DS    0H
         MEND
*
         MACRO
&NAME    SAY   &TEXT
.* Adds a text to LINE.
&NAME    BAL   R14,@PUTTEXT
         STRING &TEXT
         MEND
*
         MACRO
&NAME    SAYNAME &FIELD,&LENGTH
.* Adds a field to LINE, without its trailing blanks.
&NAME    LA    R1,&FIELD
         LA    R15,&LENGTH
         BAL   R14,@PUTNAME
         MEND
*
         MACRO
&NAME    SAYHEX &DIGITS
.* Adds a blank and the last digits of R0 to LINE.
&NAME    LA    R15,&DIGITS
         BAL   R14,@PUTHEX
         MEND
*
         MACRO
&NAME    LOAD3 &REG,&FIELD,&WORK
.* Loads a three-byte address from any boundary, by way of a word
.* whose first byte stays zero.
&NAME    MVC   &WORK+1(3),&FIELD
         L     &REG,&WORK
         MEND
*
         MACRO
&NAME    SETOFF &BYTE,&BITS
.* Turns bits off.
&NAME    NI    &BYTE,X'FF'-(&BITS)
         MEND
