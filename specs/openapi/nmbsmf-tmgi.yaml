# The wire format of Nmbsmf_TMGI, from the tables of TS 29.532 clauses 6.1.3 and 6.1.6.
openapi: 3.0.0
info: {title: Nmbsmf_TMGI, version: 1.0.1}
externalDocs: {description: TS 29.532 V18.6.0, url: 'https://www.3gpp.org/DynaReport/29532.htm'}
servers:
  - url: '{apiRoot}/nmbsmf-tmgi/v1'
    variables: {apiRoot: {default: 'https://nf.example'}}

x-shared:
  - &problem {$ref: 'common.yaml#/components/responses/Problem'}
  - &redirect {$ref: 'common.yaml#/components/responses/Redirect'}
  - &others {'307': *redirect, '308': *redirect, '400': *problem, '401': *problem, '403': *problem, '404': *problem,
             '429': *problem, '500': *problem, '502': *problem, '503': *problem}
  - &tmgis {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Tmgi'}}

paths:
  /tmgi:
    post:
      operationId: AllocateTmgi
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/TmgiAllocate'}}}
      responses:
        <<: *others
        '200':
          description: Allocated or refreshed.
          content: {application/json: {schema: {$ref: '#/components/schemas/TmgiAllocated'}}}
        '411': *problem
        '413': *problem
        '415': *problem
    delete:
      operationId: TMGIDeallocate
      parameters:
        # Mandatory in table 6.1.3.2.3.2-1, but not in annex A, and clause 5.2.2.3.1 lets a consumer release all.
        - {name: tmgi-list, in: query, content: {application/json: {schema: *tmgis}}}
      responses:
        <<: *others
        '204': {$ref: 'common.yaml#/components/responses/Empty'}

components:
  schemas:
    TmgiAllocate:
      type: object
      properties:
        tmgiNumber: {type: integer, minimum: 1, maximum: 255}
        tmgiList: *tmgis
    TmgiAllocated:
      type: object
      required: [tmgiList, expirationTime]
      properties:
        tmgiList: *tmgis
        expirationTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        nid: {$ref: 'common.yaml#/components/schemas/Nid'}
