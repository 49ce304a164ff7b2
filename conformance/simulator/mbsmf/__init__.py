"""A simulated MB-SMF (TS 29.532)."""
