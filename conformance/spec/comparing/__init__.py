"""Compares two sets of specifications, and a set's descriptions with its tables."""
