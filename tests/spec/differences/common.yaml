# Differences of the types that several APIs share, each with its reason.
ProblemDetails* attribute supportedApiVersions is only built in: &release-18 The shared type is that of Release 18.
ProblemDetails* attribute noProfileMatchInfo is only built in: *release-18
GeographicArea mandatory attribute shape is only built in:
  One object stands for all shapes, and has as mandatory what each of them needs.
GeographicArea.shape value * is only official: The enumeration is open, so a plain string admits the same values.
GeographicArea attribute vConfidence is only official: Release 18 adds it, and no table of TS 29.572 was available.
UtraLocation accepts more when built in: &which-area
  The table's note and annex A want exactly one area identity, but disagree on which ones count. Any one will do.
GeraLocation accepts more when built in: *which-area
