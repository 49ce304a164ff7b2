# Types of TS 29.571 V18.9.0 (and IpEndPoint of TS 29.510) that several APIs use.
openapi: 3.0.0
info: {title: Common data, version: '1'}
paths: {}
components:
  responses:
    Problem:
      description: An error.
      content:
        application/problem+json: {schema: {$ref: '#/components/schemas/ProblemDetails'}}
    Redirect:
      description: A redirect.
      content:
        application/json: {schema: {$ref: '#/components/schemas/RedirectResponse'}}
      headers:
        Location: {required: true, schema: {type: string}}
        3gpp-Sbi-Target-Nf-Id: {schema: {type: string}}
    Empty:
      description: No body.
  schemas:
    ProblemDetails:
      type: object
      properties:
        type: {$ref: '#/components/schemas/Uri'}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        instance: {$ref: '#/components/schemas/Uri'}
        cause: {type: string}
        invalidParams: {type: array, minItems: 1, items: {$ref: '#/components/schemas/InvalidParam'}}
        supportedFeatures: {$ref: '#/components/schemas/SupportedFeatures'}
        accessTokenError: {$ref: '#/components/schemas/AccessTokenErr'}
        accessTokenRequest: {$ref: '#/components/schemas/AccessTokenReq'}
        nrfId: {$ref: '#/components/schemas/Fqdn'}
        supportedApiVersions: {type: array, minItems: 1, items: {type: string}}
        noProfileMatchInfo: {$ref: '#/components/schemas/NoProfileMatchInfo'}
    InvalidParam:
      type: object
      required: [param]
      properties:
        param: {type: string}
        reason: {type: string}
    RedirectResponse:
      type: object
      properties:
        cause: {type: string}
        targetScp: {$ref: '#/components/schemas/Uri'}
        targetSepp: {$ref: '#/components/schemas/Uri'}

    # Types of TS 29.510 that only an SCP sends. Left open.
    AccessTokenErr: {type: object, x-open: true}
    AccessTokenReq: {type: object, x-open: true}
    NoProfileMatchInfo: {type: object, x-open: true}

    DateTime: {type: string, format: date-time}
    Uri: {type: string}
    SupportedFeatures: {type: string, pattern: '^[A-Fa-f0-9]*$'}
    NfInstanceId: {type: string, format: uuid}
    NfSetId: {type: string}
    Dnn: {type: string}
    Supi: {type: string, pattern: '^(imsi-[0-9]{5,15}|nai-.+|gci-.+|gli-.+|.+)$'}
    Gpsi: {type: string, pattern: '^(msisdn-[0-9]{5,15}|extid-[^@]+@[^@]+|.+)$'}
    Mcc: {type: string, pattern: '^\d{3}$'}
    Mnc: {type: string, pattern: '^\d{2,3}$'}
    Nid: {type: string, pattern: '^[A-Fa-f0-9]{11}$'}
    PlmnId:
      type: object
      required: [mcc, mnc]
      properties:
        mcc: {$ref: '#/components/schemas/Mcc'}
        mnc: {$ref: '#/components/schemas/Mnc'}
    Snssai:
      type: object
      required: [sst]
      properties:
        sst: {type: integer, minimum: 0, maximum: 255}
        sd: {type: string, pattern: '^[A-Fa-f0-9]{6}$'}

    Fqdn:
      type: string
      minLength: 4
      maxLength: 253
      pattern: '^([0-9A-Za-z]([-0-9A-Za-z]{0,61}[0-9A-Za-z])?\.)+[A-Za-z]{2,63}\.?$'
    DiameterIdentity: {$ref: '#/components/schemas/Fqdn'}
    Ipv4Addr: &ipv4
      type: string
      pattern: '^(([0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])\.){3}([0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])$'
    Ipv4AddrRm: {<<: *ipv4, nullable: true}
    Ipv4AddrMask:
      type: string
      pattern: '^(([0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])\.){3}([0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])(\/([0-9]|[1-2][0-9]|3[0-2]))$'
    Ipv6Addr:
      type: string
      allOf:
        - pattern: '^((:|(0?|([1-9a-f][0-9a-f]{0,3}))):)((0?|([1-9a-f][0-9a-f]{0,3})):){0,6}(:|(0?|([1-9a-f][0-9a-f]{0,3})))$'
        - pattern: '^((([^:]+:){7}([^:]+))|((([^:]+:)*[^:]+)?::(([^:]+:)*[^:]+)?))$'
    Ipv6Prefix: &ipv6-prefix
      type: string
      allOf:
        - pattern: '^((:|(0?|([1-9a-f][0-9a-f]{0,3}))):)((0?|([1-9a-f][0-9a-f]{0,3})):){0,6}(:|(0?|([1-9a-f][0-9a-f]{0,3})))(\/(([0-9])|([0-9]{2})|(1[0-1][0-9])|(12[0-8])))$'
        - pattern: '^((([^:]+:){7}([^:]+))|((([^:]+:)*[^:]+)?::(([^:]+:)*[^:]+)?))(\/.+)$'
    Ipv6PrefixRm: {<<: *ipv6-prefix, nullable: true}
    MacAddr48: &mac {type: string, pattern: '^([0-9a-fA-F]{2})((-[0-9a-fA-F]{2}){5})$'}
    MacAddr48Rm: {<<: *mac, nullable: true}
    IpAddr:
      type: object
      oneOf: [{required: [ipv4Addr]}, {required: [ipv6Addr]}, {required: [ipv6Prefix]}]
      properties:
        ipv4Addr: {$ref: '#/components/schemas/Ipv4Addr'}
        ipv6Addr: {$ref: '#/components/schemas/Ipv6Addr'}
        ipv6Prefix: {$ref: '#/components/schemas/Ipv6Prefix'}
    IpEndPoint:
      type: object
      not: {required: [ipv4Address, ipv6Address]}
      properties:
        ipv4Address: {$ref: '#/components/schemas/Ipv4Addr'}
        ipv6Address: {$ref: '#/components/schemas/Ipv6Addr'}
        transport: {$ref: '#/components/schemas/TransportProtocol'}
        port: {type: integer, minimum: 0, maximum: 65535}
    TransportProtocol:
      anyOf: [{type: string, enum: [TCP]}, {type: string}]

    MbsSessionId:
      type: object
      anyOf: [{required: [tmgi]}, {required: [ssm]}]
      properties:
        tmgi: {$ref: '#/components/schemas/Tmgi'}
        ssm: {$ref: '#/components/schemas/Ssm'}
        nid: {$ref: '#/components/schemas/Nid'}
    Tmgi:
      type: object
      required: [mbsServiceId, plmnId]
      properties:
        mbsServiceId: {type: string, pattern: '^[A-Fa-f0-9]{6}$'}
        plmnId: {$ref: '#/components/schemas/PlmnId'}
    Ssm:
      type: object
      required: [sourceIpAddr, destIpAddr]
      properties:
        sourceIpAddr: {$ref: '#/components/schemas/IpAddr'}
        destIpAddr: {$ref: '#/components/schemas/IpAddr'}

    Bytes: {type: string, format: byte}
    DurationSec: {type: integer}
    Uinteger: {type: integer, minimum: 0}
    Uint16: {type: integer, minimum: 0, maximum: 65535}
    Uint32: {type: integer, minimum: 0, maximum: 4294967295}
    RefToBinaryData:
      type: object
      required: [contentId]
      properties:
        contentId: {type: string}
    PatchItem:
      type: object
      required: [op, path]
      properties:
        op: {$ref: '#/components/schemas/PatchOperation'}
        path: {type: string}
        from: {type: string}
        value: {nullable: true}
    PatchOperation:
      anyOf: [{type: string, enum: [add, copy, move, remove, replace, test]}, {type: string}]
    TunnelAddress:
      type: object
      required: [portNumber]
      anyOf: [{required: [ipv4Addr]}, {required: [ipv6Addr]}]
      properties:
        ipv4Addr: {$ref: '#/components/schemas/Ipv4Addr'}
        ipv6Addr: {$ref: '#/components/schemas/Ipv6Addr'}
        portNumber: {$ref: '#/components/schemas/Uinteger'}

    PlmnIdNid:
      type: object
      required: [mcc, mnc]
      properties:
        mcc: {$ref: '#/components/schemas/Mcc'}
        mnc: {$ref: '#/components/schemas/Mnc'}
        nid: {$ref: '#/components/schemas/Nid'}
    AmfId: {type: string, pattern: '^[A-Fa-f0-9]{6}$'}
    Guami:
      type: object
      required: [plmnId, amfId]
      properties:
        plmnId: {$ref: '#/components/schemas/PlmnIdNid'}
        amfId: {$ref: '#/components/schemas/AmfId'}
    Tac: {type: string, pattern: '(^[A-Fa-f0-9]{4}$)|(^[A-Fa-f0-9]{6}$)'}
    Tai:
      type: object
      required: [plmnId, tac]
      properties:
        plmnId: {$ref: '#/components/schemas/PlmnId'}
        tac: {$ref: '#/components/schemas/Tac'}
        nid: {$ref: '#/components/schemas/Nid'}
    NrCellId: {type: string, pattern: '^[A-Fa-f0-9]{9}$'}
    Ncgi:
      type: object
      required: [plmnId, nrCellId]
      properties:
        plmnId: {$ref: '#/components/schemas/PlmnId'}
        nrCellId: {$ref: '#/components/schemas/NrCellId'}
        nid: {$ref: '#/components/schemas/Nid'}
    EutraCellId: {type: string, pattern: '^[A-Fa-f0-9]{7}$'}
    Ecgi:
      type: object
      required: [plmnId, eutraCellId]
      properties:
        plmnId: {$ref: '#/components/schemas/PlmnId'}
        eutraCellId: {$ref: '#/components/schemas/EutraCellId'}
        nid: {$ref: '#/components/schemas/Nid'}
    GlobalRanNodeId:
      type: object
      required: [plmnId]
      oneOf:
        - required: [n3IwfId]
        - required: [gNbId]
        - required: [ngeNbId]
        - required: [wagfId]
        - required: [tngfId]
        - required: [eNbId]
      properties:
        plmnId: {$ref: '#/components/schemas/PlmnId'}
        n3IwfId: {$ref: '#/components/schemas/N3IwfId'}
        gNbId: {$ref: '#/components/schemas/GNbId'}
        ngeNbId: {$ref: '#/components/schemas/NgeNbId'}
        wagfId: {$ref: '#/components/schemas/WAgfId'}
        tngfId: {$ref: '#/components/schemas/TngfId'}
        nid: {$ref: '#/components/schemas/Nid'}
        eNbId: {$ref: '#/components/schemas/ENbId'}
    GNbId:
      type: object
      required: [bitLength, gNBValue]
      properties:
        bitLength: {type: integer, minimum: 22, maximum: 32}
        gNBValue: {type: string, pattern: '^[A-Fa-f0-9]{6,8}$'}
    N3IwfId: {type: string, pattern: '^[A-Fa-f0-9]+$'}
    WAgfId: {type: string, pattern: '^[A-Fa-f0-9]+$'}
    TngfId: {type: string, pattern: '^[A-Fa-f0-9]+$'}
    NgeNbId:
      type: string
      pattern: '^(MacroNGeNB-[A-Fa-f0-9]{5}|LMacroNGeNB-[A-Fa-f0-9]{6}|SMacroNGeNB-[A-Fa-f0-9]{5})$'
    ENbId:
      type: string
      pattern: '^(MacroeNB-[A-Fa-f0-9]{5}|LMacroeNB-[A-Fa-f0-9]{6}|SMacroeNB-[A-Fa-f0-9]{5}|HomeeNB-[A-Fa-f0-9]{7})$'
    NgApCause:
      type: object
      required: [group, value]
      properties:
        group: {$ref: '#/components/schemas/Uinteger'}
        value: {$ref: '#/components/schemas/Uinteger'}

    5Qi: {type: integer, minimum: 0, maximum: 255}
    BitRate: {type: string, pattern: '^\d+(\.\d+)? (bps|Kbps|Mbps|Gbps|Tbps)$'}
    PacketDelBudget: {type: integer, minimum: 1}
    Arp:
      type: object
      required: [priorityLevel, preemptCap, preemptVuln]
      properties:
        priorityLevel: {$ref: '#/components/schemas/ArpPriorityLevel'}
        preemptCap: {$ref: '#/components/schemas/PreemptionCapability'}
        preemptVuln: {$ref: '#/components/schemas/PreemptionVulnerability'}
    ArpPriorityLevel: {type: integer, minimum: 1, maximum: 15, nullable: true}
    PreemptionCapability:
      anyOf: [{type: string, enum: [NOT_PREEMPT, MAY_PREEMPT]}, {type: string}]
    PreemptionVulnerability:
      anyOf: [{type: string, enum: [NOT_PREEMPTABLE, PREEMPTABLE]}, {type: string}]

    AreaSessionId: {$ref: '#/components/schemas/Uint16'}
    NcgiTai:
      type: object
      required: [tai, cellList]
      properties:
        tai: {$ref: '#/components/schemas/Tai'}
        cellList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/Ncgi'}}
    MbsServiceArea:
      type: object
      anyOf: [{required: [ncgiList]}, {required: [taiList]}]
      properties:
        ncgiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/NcgiTai'}}
        taiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/Tai'}}
    MbsServiceAreaInfo:
      type: object
      required: [areaSessionId, mbsServiceArea]
      properties:
        areaSessionId: {$ref: '#/components/schemas/AreaSessionId'}
        mbsServiceArea: {$ref: '#/components/schemas/MbsServiceArea'}
