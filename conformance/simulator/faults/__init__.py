"""Misbehaviours that any NF can have. Those of one NF are declared beside its services."""
