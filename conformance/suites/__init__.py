"""The cases, as pytest tests."""
