"""The NFs that an AMF needs for a registration and a PDU session, as far as it needs them."""
