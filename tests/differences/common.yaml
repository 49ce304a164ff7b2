# Differences of the types that several APIs share, each with its reason.
ProblemDetails* attribute supportedApiVersions is only built in: &release-18 The shared type is that of Release 18.
ProblemDetails* attribute noProfileMatchInfo is only built in: *release-18
