"""The conditions that the suite provides to an AMF, out of `ran` and `core`."""
