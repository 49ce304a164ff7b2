"""Procedures that look at what reaches the suite's own gNB and UEs. They are collected only with `ran`."""
