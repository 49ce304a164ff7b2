N1N2MessageUnSubscribe status 404 is only built in: Table 6.1.3.4.3.1-3 lists it; the official file omits it.
'*Mdt value * is only *': >-
  The tables of TS 29.571 give these values as strings. The official file declares strings but lists numbers, which
  no string equals. The enumerations are open, so both accept the same.
JobType value *_REPORTS_ONLY is only official: >-
  The table of TS 29.571 V18.9.0 lacks them. The enumeration is open, so both accept the same.
ExtAmfEventSubscription.aoiStateList accepts more when official: >-
  It is a map in table 6.1.6.2.66-1. The official file omits `type: object`, which Release 18 adds.

# The types of TS 29.520.
EventSubscription attribute snssai[sa] is only *: Table 5.1.6.2.3-1 has `snssais`, and the official file `snssaia`.
FlowInfo.flowDescriptions accepts more when built in: The table of TS 29.122 allows an empty list.
DispersionInfo.* value * is only official: &any-string
  The enumeration is open, so a plain string admits the same values.
DispersionRequirement.* value * is only official: *any-string
EventNotification.* value * is only official: *any-string
EventReportingRequirement.* value * is only official: *any-string
EventSubscription.* value * is only official: *any-string
Exception.* value * is only official: *any-string
NfLoadLevelInformation.* value * is only official: *any-string
NnwdafEventsSubscription.* value * is only official: *any-string
RatFreqInformation.* value * is only official: *any-string
ReportingInformation.* value * is only official: *any-string
RetainabilityThreshold.* value * is only official: *any-string
ServiceExperienceInfo.* value * is only official: *any-string
UserDataCongestionInfo.* value * is only official: *any-string
RetainabilityThreshold accepts more when built in: &notes
  What the table says in a note or a description, such as a choice among attributes, is left out.
EventSubscription.qosRequ accepts more when built in: *notes
EventNotification.nwPerfs.* accepts more when built in: *notes
NfLoadLevelInformation* accepts more when built in: *notes
QosSustainabilityInfo accepts more when built in: *notes
UeCommunication* accepts more when built in: *notes
IpEthFlowDescription accepts more when built in: *notes
UeMobility accepts more when built in: *notes
UserDataCongestionInfo.*.topAppList* accepts more when built in: *notes
DispersionInfo.disperCollects.* accepts more when built in: *notes
WlanPerTsPerformanceInfo* accepts more when built in: *notes
SmcceInfo.smcceUeList accepts more when built in: *notes
NnwdafEventsSubscription.consNfInfo accepts more when built in: *notes
NnwdafEventsSubscription.prevSub accepts more when built in: *notes
