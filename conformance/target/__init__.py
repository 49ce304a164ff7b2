"""The NF under test: its profile, its APIs, its health and what we created on it."""
