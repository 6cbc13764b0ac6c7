.* Gathers the positional operands of a call in &LIST, with commas.
         LCLA  &I
         LCLC  &LIST
&LIST    SETC  '&SYSLIST(1)'
&I       SETA  1
.GATHER  AIF   (&I GE N'&SYSLIST).GOT
&I       SETA  &I+1
&LIST    SETC  '&LIST,&SYSLIST(&I)'
         AGO   .GATHER
.GOT     ANOP
