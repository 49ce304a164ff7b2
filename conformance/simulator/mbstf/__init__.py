"""A simulated MBSTF, after TS 29.581."""
