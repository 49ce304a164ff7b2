"""TS 29.510: our own NRF, a client of the lab's, and what an NF profile tells."""
