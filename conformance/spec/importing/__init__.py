"""Reads the tables of a specification from its Word document."""
