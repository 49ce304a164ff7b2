"""Ways to get the check of access tokens wrong. They show only where tokens are required."""

from conformance.simulator.service import fault

OPTIONAL = fault("token-optional", "Serves a request without a token, though set to require one.")
UNVERIFIED = fault("token-signature-ignored", "Does not verify a token's signature.")
UNPARSED = fault("token-malformed-accepted", "Serves a request whose token is no JWT.")
ETERNAL = fault("token-expiry-ignored", "Accepts an expired token.")
ANY_AUDIENCE = fault("token-audience-ignored", "Accepts a token for another NF.")
ANY_SCOPE = fault("token-scope-ignored", "Accepts a token for another service.")
SCOPE_401 = fault("token-scope-401", "Calls a token for another service invalid, with 401.")
SILENT_403 = fault("token-scope-no-challenge", "Refuses a token's scope without WWW-Authenticate.")
