"""English for numbers of things, and the words that have changed since the first release."""


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def in_present_words(text: str) -> str:
    """A title or a requirement of the first release, as this one words it."""
    return text.replace("lawful", "valid").replace("drawn", "generated")
