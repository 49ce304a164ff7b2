"""A simulated MBSF, after TS 29.580."""
