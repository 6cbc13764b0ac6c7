         TITLE 'An empty command line'
* The count of the arguments, and then the offset and the length of the
* whole line, of the program's name, and of each argument. The host
* links a table of the user's arguments in the place of this one.
$CARGS   CSECT
         DC    F'0',2F'0',2F'0'
         END
