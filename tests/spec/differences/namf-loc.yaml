'LocalArea mandatory attribute * is only built in':
  One object stands for both shapes, and has as mandatory what each of them needs.
VelocityEstimate accepts more when built in: >-
  Annex A's `oneOf` refuses every velocity but the plain horizontal one, since that fits the others too. Release 19
  has `anyOf`, and a further kind.
'LocalArea.shape value * is only official': &any-string The enumeration is open, so a plain string admits the same values.
'*PositioningMethodAndUsage.* value * is only official': *any-string
'HighAccuracyGnssMetrics.fixType value * is only official': *any-string
