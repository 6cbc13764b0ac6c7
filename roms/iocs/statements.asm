         TITLE 'Finding a file''s label statements'
* Points R2 at the label record of the kind in R0 that has the file's
* name, or answers END. Only our own supervisor has such records.
         COPY  IOCS
         COPY  COMREG
         COPY  LABELMAP
$ILOOKUP IOMODULE
LOOKUP   IOPROC
         COMRG
         USING COMREG,R1
         CLC   COMMARK,=C'S360'
         BNE   NONE
         L     R2,COMLABEL
         USING LABELMAP,R2
         SR    R3,R3
         LR    R4,R0
NEXT     AR    R2,R3
         IC    R3,LBLSIZE
         LTR   R3,R3
         BZ    NONE
         EX    R4,ISKIND
         BNE   NEXT
         CLC   LBLFILE,DTFNAME
         BNE   NEXT
         IORETURN OK
NONE     IORETURN END
ISKIND   CLI   LBLKIND,0
         END
