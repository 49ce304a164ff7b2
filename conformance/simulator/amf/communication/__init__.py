"""Namf_Communication: TS 29.518 clause 5.2."""
