"""Cases with drawn values."""
