"""How a finding names its source."""

# The versions whose text the rules and procedures were written from.
TEXT_VERSIONS = {
    "29.500": "18.8.0",
    "29.501": "18.7.0",
    "29.510": "18.10.0",
    "29.518": "17.7.0",
    "29.521": "19.5.0",
    "29.532": "18.6.0",
    "29.571": "18.9.0",
    "29.580": "18.6.0",
    "29.581": "17.4.0",
}


def cite(spec: str, clause: str, version: str | None = None) -> str:
    """`clause` is a clause number, or a table number such as `5.2.7.1-1`. `spec` may be a user's own document."""
    version = version or TEXT_VERSIONS.get(spec)
    title = f"TS {spec}" if spec[:1].isdigit() else spec
    document = f"{title} V{version}" if version else title
    return f"{document} {'table' if '-' in clause else 'clause'} {clause}"
