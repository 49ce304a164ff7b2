"""A BSF as TS 29.521 describes it."""
