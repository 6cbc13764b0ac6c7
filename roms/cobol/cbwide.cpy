* A wide number has 45 digits on each side of its point.
         CBLIMBS 5
