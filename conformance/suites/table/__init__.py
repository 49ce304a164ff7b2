"""Cases that apply one row of a table to each operation that it fits."""
