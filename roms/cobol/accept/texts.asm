         TITLE 'The texts of the command line and the environment'
         COPY  REGS
$CGIVING CSECT
*
* Fills the R0 bytes at R1 with a text, and then with spaces. R2
* addresses the text's address and length. R0 returns how much fits.
$CGIVE   RTENTER
         LM    R4,R5,0(R2)
         LR    R3,R0
         CR    R5,R3
         BNH   *+6
         LR    R5,R3
         LR    R0,R5
         SR    R3,R5
         CBLONG MVC,R1,R4,R5
         LTR   R3,R3
         BNP   GIVEN
PAD      MVI   0(R1),C' '
         LA    R1,1(,R1)
         BCT   R3,PAD
GIVEN    RTLEAVE
*
* Shortens the R0 bytes at R1 by the blanks that end them.
$CTRIMED RTENTER
         LTR   R2,R0
         BNP   TRIMMED
TRIM     LA    R3,0(R2,R1)
         BCTR  R3,0
         CLI   0(R3),C' '
         BNE   TRIMMED
         BCT   R2,TRIM
TRIMMED  LR    R0,R2
         RTLEAVE
         LTORG
         END
