"""Whether the product is said to offer something. Without `claims` in the profile, it offers everything."""

from collections.abc import Iterable

from conformance.target.profile import Profile


def unclaimed(profile: Profile, api: str, operation: str | None = None, features: Iterable[str] = ()) -> str | None:
    """Why this is not to be tested, or None if all of it is claimed."""
    if not profile.claims:
        return None
    claim = profile.claims.get(api)
    if claim is None:
        return f"The profile does not claim {api}."
    if operation and claim.operations is not None and operation not in claim.operations:
        return f"The profile does not claim {operation}."
    missing = next((name for name in features if claim.features is not None and name not in claim.features), None)
    return f"The profile does not claim the feature {missing}." if missing else None
