* Programs copy this member to get IF, DO and SELECT. Here those are
* macros of the library, so there is nothing to copy.
