"""An AMF as TS 29.518 describes it."""
