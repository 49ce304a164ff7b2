"""The rule for what a procedure demands of the NF towards its neighbours."""

from conformance.rules.rule import Finding, Level, Rule, rule

DOWNSTREAM = rule(
    "procedure.downstream",
    Level.SHALL,
    "the procedure's own clause",
    "In isolation, the NF sends its neighbours the requests that the procedure's clause gives.",
)


def broken(stated: Rule, deed: str, expected: str, actual: str, at: str | None = None) -> Finding:
    """`stated` is the procedure's requirement."""
    own = DOWNSTREAM.under(stated.clause, level=stated.level, requirement=stated.requirement)
    return own.broken(deed, expected, actual, at)
