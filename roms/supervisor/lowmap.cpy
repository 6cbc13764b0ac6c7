* The supervisor as job control and the IPL programs see it.
         COPY  SYSDEFS
LOWMAP   DSECT
         COPY  LOWCORE
