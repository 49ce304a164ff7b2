## A profile for sbi-conformance. Lines with ## explain; remove the `# ` before a setting to use it.
url: http://127.0.0.1:7777
api: [nbsf-management]
## What the report names as tested.
# product: {name: Example NF, version: '1.0'}

## For an https URL. Paths are relative to this file.
# tls: {ca: ca.pem, certificate: me.pem, key: me.key}
## An SCP to go through, and the most requests per second.
# scp: http://scp.example.invalid:7777
# rate_limit: 50

## A fixed token or, in its place, `nrf: URL`. With `enforced`, wrong tokens are tested too.
# oauth2:
#   token: {env: SBI_TOKEN}
#   enforced: false

## What the NF is configured to serve. These are the defaults.
# lab:
#   group: 0000abcd-001-01-01
#   plmn: {mcc: '001', mnc: '01'}
#   dnn: internet
#   snssai: {sst: 1, sd: '000001'}
#   other_snssai: {sst: 1, sd: '000002'}
#   tai: {plmnId: '${lab.plmn}', tac: '000001'}
#   other_tai: {plmnId: '${lab.plmn}', tac: '000002'}
#   ncgi: {plmnId: '${lab.plmn}', nrCellId: '000000010'}
#   gnb:
#     plmnId: ${lab.plmn}
#     gNbId: {bitLength: 32, gNBValue: '00000001'}
#   guami: {plmnId: '${lab.plmn}', amfId: '020040'}
#   tunnel: {ipv4Addr: '${callback.host}', portNumber: 9}
#   object_origin: ${callback.uri}-objects/
#   object_mirror: ${callback.uri}-mirror/
#   object_name: object1
#   multicast_flow:
#     destIpAddr: {ipv4Addr: 233.252.0.1}
#     portNumber: 5000
#     srcIpAddr: {ipv4Addr: '${callback.host}'}
#     transportSessionId: 1
#   multicast_ingest:
#     ssm:
#       sourceIpAddr: {ipv4Addr: '${callback.host}'}
#       destIpAddr: {ipv4Addr: 233.252.0.2}
#     portNumber: 5002
#   ingest_area:
#     taiList: ['${lab.tai}']
#   ingest_service_info:
#     mbsMediaComps:
#       '1':
#         mbsMedCompNum: 1
#         mbsMediaInfo: {mbsMedType: VIDEO, maxReqMbsBwDl: 10 Mbps}
#   tmgi_number: 2
#   mbs_service_info:
#     mbsMediaComps:
#       '1':
#         mbsMedCompNum: 1
#         mbsFlowDescs: [permit out 17 from 192.0.2.1 to 233.252.0.1 5004]
#         mbsQoSReq: {5qi: 4, guarBitRate: 1 Mbps, maxBitRate: 2 Mbps}
#   other_mbs_service_info:
#     mbsMediaComps:
#       '1':
#         mbsMedCompNum: 1
#         mbsFlowDescs: [permit out 17 from 192.0.2.1 to 233.252.0.1 5004]
#         mbsQoSReq: {5qi: 4, guarBitRate: 2 Mbps, maxBitRate: 4 Mbps}
#   mbs_qos_reference: video
#   mbs_fsa_id: '000001'
#   outside_tai: {plmnId: '${lab.plmn}', tac: FFFF00}
#   upf_f_teid: VwAJAKkAAAABwAACCg==
#   sm_context: ${callback.uri}

## Delete what the product does not offer. Its cases are then untested instead of failed.
# claims:
#   nbsf-management:
#     operations: [CreatePCFBinding, GetPCFBindings, UpdateIndPCFBinding, DeleteIndPCFBinding, CreatePCFforUEBinding,
#       GetPCFForUeBindings, UpdateIndPCFforUEBinding, DeleteIndPCFforUEBinding, CreatePCFMbsBinding, GetPCFMbsBinding,
#       ModifyIndPCFMbsBinding, DeleteIndPCFMbsBinding, CreateIndividualSubcription, ReplaceIndividualSubscription,
#       DeleteIndividualSubscription]
#     features: [MultiUeAddr, BindingUpdate, SamePcf, ES3XX, ExtendedSamePcf, AddSnssaiDnnPair, Recovery]

## States that no request can cause. Provide each by `values`, by a `url`, or by `enter` and `leave` commands
## such as [./lab.sh, drain]. Without one, its cases are untested.
# conditions:
##  The BSF holds two bindings for one MBS session, which its API refuses to register.
#   duplicate-mbs-bindings:
#     values:
#       mbs.tmgi:
#         mbsServiceId: 00D0D0
#         plmnId: {mcc: '001', mnc: '01'}
##  The NF redirects requests to another instance for now.
#   redirect-307: {url: 'http://other.example.invalid:7777'}
##  The NF redirects requests to another instance for good.
#   redirect-308: {url: 'http://other.example.invalid:7777'}
##  The NF instance refuses traffic that threatens to overload it.
#   nf-near-congestion: {url: 'http://other.example.invalid:7777'}
##  The service instance refuses traffic that threatens to overload it.
#   service-near-congestion: {url: 'http://other.example.invalid:7777'}
##  The NF instance is overloaded and refuses requests.
#   nf-congested: {url: 'http://other.example.invalid:7777'}
##  The service instance is overloaded and refuses requests.
#   service-congested: {url: 'http://other.example.invalid:7777'}
##  The NF has run out of resources.
#   out-of-resources: {url: 'http://other.example.invalid:7777'}
##  The NF has a fault that no other cause describes.
#   unspecified-failure: {url: 'http://other.example.invalid:7777'}
##  The NF has a general internal fault.
#   system-failure: {url: 'http://other.example.invalid:7777'}
##  The NF instance is unavailable and wants its consumers to choose another.
#   nf-failover: {url: 'http://other.example.invalid:7777'}
##  The service instance is unavailable and wants its consumers to choose another.
#   service-failover: {url: 'http://other.example.invalid:7777'}
##  A producer that the NF depends on answers it with 503 or 429.
#   upstream-overloaded: {url: 'http://other.example.invalid:7777'}
##  The NF enforces access tokens, and does not accept the run's own or the lack of one.
#   token-refused: {url: 'http://other.example.invalid:7777'}
##  The NF's policy denies this consumer every operation.
#   consumer-forbidden: {url: 'http://other.example.invalid:7777'}
##  The NF needs more about a consumer than the suite sends in order to authorize it.
#   consumer-unidentified: {url: 'http://other.example.invalid:7777'}
##  The NF allows no change to the attributes of an existing resource.
#   changes-forbidden: {url: 'http://other.example.invalid:7777'}
##  The lab has a well-signed access token without a claim that the NF needs.
#   token-lacks-claim:
#     values: {credentials.token: JWT}
##  The lab has a valid access token and a valid client credentials assertion with different subjects.
#   token-of-another-consumer:
#     values: {credentials.token: JWT, credentials.assertion: JWT}
##  The lab has a valid access token whose sourceNfInstanceId is not the subject of a valid assertion.
#   token-of-another-source:
#     values: {credentials.token: JWT, credentials.assertion: JWT}
