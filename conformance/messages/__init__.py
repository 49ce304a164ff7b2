"""Requests before they are encoded: fixtures, realistic values and named changes."""
