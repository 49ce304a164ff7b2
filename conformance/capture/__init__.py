"""Traffic that the suite did not send: reading it, and judging it with the same rules."""
