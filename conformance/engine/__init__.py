"""Runs a case: controls, set-up, clean-up, and the pytest plugin."""
