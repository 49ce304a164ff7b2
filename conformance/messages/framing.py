"""Valid ways to put a request with a body into HTTP/2 frames, other than the plainest."""

from enum import StrEnum


class Framing(StrEnum):
    DATA_FRAMES = "data-frames"
    PADDING = "padding"
    CONTINUATION = "continuation"
    HUFFMAN = "huffman"
    PRIORITY = "priority"
    EXTENSIONS = "extensions"
    SMALL_WINDOW = "small-window"
    PING = "ping"
    AFTER_CANCEL = "after-cancel"
    INTERLEAVED = "interleaved"
    SECOND_CONNECTION = "second-connection"
    AFTER_GOAWAY = "after-goaway"
