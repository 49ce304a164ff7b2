"""Bytes on the network: HTTP/2, multipart and the notification listener."""
