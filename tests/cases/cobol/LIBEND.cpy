           CLOSE PAPER.
           STOP RUN.
