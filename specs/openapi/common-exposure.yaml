# Types of TS 29.571 V18.9.0 that event subscriptions use.
openapi: 3.0.0
info: {title: Common data for event exposure, version: '1'}
paths: {}
components:
  schemas:
    SamplingRatio: {type: integer, minimum: 1, maximum: 100}
    PartitioningCriteria:
      anyOf: [{type: string, enum: [TAC, SUBPLMN, GEOAREA, SNSSAI, DNN]}, {type: string}]
    NotificationFlag:
      anyOf: [{type: string, enum: [ACTIVATE, DEACTIVATE, RETRIEVAL]}, {type: string}]
    DddTrafficDescriptor:
      type: object
      properties:
        ipv4Addr: {$ref: 'common.yaml#/components/schemas/Ipv4Addr'}
        ipv6Addr: {$ref: 'common.yaml#/components/schemas/Ipv6Addr'}
        portNumber: {$ref: 'common.yaml#/components/schemas/Uinteger'}
        macAddr: {$ref: 'common.yaml#/components/schemas/MacAddr48'}
    ExtSnssai:
      allOf: [{$ref: 'common.yaml#/components/schemas/Snssai'}, {$ref: '#/components/schemas/SnssaiExtension'}]
    SnssaiExtension:
      type: object
      not: {required: [sdRanges, wildcardSd]}
      properties:
        sdRanges: {type: array, minItems: 1, items: {$ref: '#/components/schemas/SdRange'}}
        wildcardSd: {type: boolean, enum: [true]}
    SdRange:
      type: object
      properties:
        start: {type: string, pattern: '^[A-Fa-f0-9]{6}$'}
        end: {type: string, pattern: '^[A-Fa-f0-9]{6}$'}
