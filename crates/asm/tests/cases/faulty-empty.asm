* A FILE OF COMMENTS ALONE IS NO PROGRAM.
*! 42 Error: this file has no statement to assemble
