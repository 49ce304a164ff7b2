"""Cases with generated values."""
