"""Cases from the clauses that describe an NF's behaviour."""
