* CHARACTER, HEXADECIMAL AND BINARY CONSTANTS, AND ALIGNMENT.
* IBM'S TOS ASSEMBLER GIVES THE SAME CODE AND DICTIONARIES.
P        START 0
FIVE     EQU   5
         DC    X'123'
*= 000000     0123
         DC    XL1'1234'
*= 000002     34
         DC    XL3'F'
*= 000003     00000F
         DC    B'101010101'
*= 000006     0155
         DC    BL1'111100001'
*= 000008     E1
         DC    BL2'1'
*= 000009     0001
         DC    C'A''B'
*= 00000B     "A'B"
         DC    C'A&&B'
*= 00000E     "A&B"
         DC    C'A,B'
*= 000011     "A,B"
         DC    CL1'AB'
*= 000014     C1
         DC    3CL2'A'
*= 000015     "A A A "
         DC    0C'ABC'
         DC    (FIVE-2)C'A'
*= 00001B     "AAA"
         DC    (FIVE)XL(FIVE-3)'1'
*= 00001E     00010001000100010001
         DC    C'A CONSTANT THAT GOES ON TO A SECOND CARD, WHERE IT STAX
               RTS AGAIN IN COLUMN 16'
*= 000028     "A CONSTANT THAT GOES ON TO A SECOND CARD, WHERE IT STARTS AGAIN IN COLUMN 16"
         CNOP  6,8
*= 000074     0700
         DC    X'1'
*= 000076     01
         DS    F'1,2'
         DC    X'2'
*= 000080     02
         DC    0D'0'
         DC    X'3'
*= 000088     03
         LR    1,1
*= 00008A     1811
         ORG   *+3
         DC    H'4'
*= 000090     0004
         END
*: 1 Section 'P' at 000000 for 92
