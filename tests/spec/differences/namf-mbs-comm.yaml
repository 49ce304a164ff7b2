MbsN2MessageTransferReqData attribute ranNodeIdList is only built in: &release-18
  It came with the feature RAN-ID-LIST of Release 18.
MbsN2MessageTransferReqData attribute notify* is only built in: *release-18
MbsN2MessageTransferRspData attribute failureList is only built in: *release-18
N2MessageTransfer callback notification is only built in: *release-18
