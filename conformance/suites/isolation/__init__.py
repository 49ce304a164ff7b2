"""Procedures that need the NF's neighbours. They are collected only in isolation."""
