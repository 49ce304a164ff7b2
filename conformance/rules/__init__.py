"""Pure functions from an exchange to findings."""
