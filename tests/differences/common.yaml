# Differences of the types that several APIs share, each with its reason.
