"""Conformance tests for the service APIs of 5G core network functions."""

__version__ = "0.1.0"
