ProblemDetailsMBS attribute * is only built in: >-
  Table 6.2.6.4.1-1 extends the ProblemDetails of TS 29.571. The file extends that of TS 29.122, which has
  fewer optional attributes.
