"""Conforming NFs, written from the specifications independently of the rules."""
