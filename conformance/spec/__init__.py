"""Descriptions and tables: what the specifications say."""
