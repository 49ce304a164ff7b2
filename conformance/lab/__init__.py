"""What surrounds the NF under test: the simulator answers a real consumer, and the rules judge what it sent."""
