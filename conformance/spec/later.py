"""What an NF is not held to, since its release lacks it."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Later:
    """Each maps a name to the reason, which continues a sentence about that thing."""

    rules: dict[str, str] = field(default_factory=dict)
    causes: dict[str, str] = field(default_factory=dict)
    features: dict[str, str] = field(default_factory=dict)
    # By glob of case ids.
    cases: dict[str, str] = field(default_factory=dict)
