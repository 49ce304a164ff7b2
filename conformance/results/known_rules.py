"""Every rule that a finding can name."""

from importlib import import_module
from pkgutil import iter_modules

from conformance import rules
from conformance.rules.rule import RULES, Rule


def known_rules() -> dict[str, Rule]:
    """By id. A rule registers itself when its module is imported."""
    for module in iter_modules(rules.__path__):
        import_module(f"{rules.__name__}.{module.name}")
    return dict(sorted(RULES.items()))
