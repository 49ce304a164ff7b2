N1N2MessageUnSubscribe status 404 is only built in: Table 6.1.3.4.3.1-3 lists it; the official file omits it.
'*Mdt value * is only *': >-
  The tables of TS 29.571 give these values as strings. The official file declares strings but lists numbers, which
  no string equals. The enumerations are open, so both accept the same.
JobType value *_REPORTS_ONLY is only official: >-
  The table of TS 29.571 V18.9.0 lacks them. The enumeration is open, so both accept the same.
ExtAmfEventSubscription.aoiStateList accepts more when official: >-
  It is a map in table 6.1.6.2.66-1. The official file omits `type: object`, which Release 18 adds.
