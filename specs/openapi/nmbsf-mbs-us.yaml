# The wire format of Nmbsf_MBSUserService, from the tables of TS 29.580 clauses 6.1.3 and 6.1.6.
openapi: 3.0.0
info: {title: Nmbsf_MBSUserService, version: 1.1.0}
externalDocs: {description: TS 29.580 V18.6.0, url: 'https://www.3gpp.org/DynaReport/29580.htm'}
servers:
  - url: '{apiRoot}/nmbsf-mbs-us/v1'
    variables: {apiRoot: {default: 'https://nf.example'}}

x-shared:
  - &problem {$ref: 'common.yaml#/components/responses/Problem'}
  - &redirect {$ref: 'common.yaml#/components/responses/Redirect'}
  - &empty {$ref: 'common.yaml#/components/responses/Empty'}
  - &errors {'400': *problem, '401': *problem, '403': *problem, '404': *problem, '429': *problem,
             '500': *problem, '502': *problem, '503': *problem}
  - &body-errors {<<: *errors, '411': *problem, '413': *problem, '415': *problem}
  - &redirects {'307': *redirect, '308': *redirect}
  - &location {Location: {required: true, schema: {type: string}}}
  - &get-errors {<<: *errors, '406': *empty}
  - &service {application/json: {schema: {$ref: '#/components/schemas/MBSUserService'}}}

paths:
  /mbs-user-services:
    get:
      operationId: RetrieveMBSUserServices
      responses:
        <<: [*get-errors, *redirects]
        '200':
          description: All of them.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/MBSUserService'}}}
    post:
      operationId: CreateMBSUserService
      requestBody: {required: true, content: *service}
      responses:
        <<: *body-errors
        '201': {description: Created., headers: *location, content: *service}
  /mbs-user-services/{mbsUserServId}:
    parameters: [{name: mbsUserServId, in: path, required: true, schema: {type: string}}]
    get:
      operationId: RetrieveIndMBSUserService
      responses:
        <<: [*get-errors, *redirects]
        '200': {description: Found., content: *service}
    put:
      operationId: UpdateIndMBSUserService
      requestBody: {required: true, content: *service}
      responses: &service-updated
        <<: [*body-errors, *redirects]
        '200': {description: Updated., content: *service}
        '204': *empty
    patch:
      operationId: ModifyIndMBSUserService
      requestBody:
        required: true
        content:
          application/merge-patch+json: {schema: {$ref: '#/components/schemas/MBSUserServicePatch'}}
      responses: *service-updated
    delete:
      operationId: DeleteIndMBSUserService
      responses:
        <<: [*errors, *redirects]
        '204': *empty

components:
  schemas:
    MBSUserServicePatch:
      type: object
      properties: &changeable
        extServiceIds: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Uri'}}
        servClass: {$ref: 'common.yaml#/components/schemas/Uri'}
        servAnnModes: {type: array, minItems: 1, items: {$ref: '#/components/schemas/ServiceAnnouncementMode'}}
        servNameDescs: {type: array, minItems: 1, items: {$ref: '#/components/schemas/ServiceNameDescription'}}
        mainServLang: {type: string}
    MBSUserService:
      type: object
      required: [extServiceIds, servType, servClass, servAnnModes, servNameDescs]
      properties:
        <<: *changeable
        servType: {$ref: 'common-mbs.yaml#/components/schemas/MbsServiceType'}
        suppFeat: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    ServiceNameDescription:
      type: object
      required: [language]
      anyOf: [{required: [servName]}, {required: [servDescrip]}]
      properties:
        servName: {type: string}
        servDescrip: {type: string}
        language: {type: string}
    ServiceAnnouncementMode:
      anyOf: [{type: string, enum: [VIA_MBS_5, VIA_MBS_DISTRIBUTION_SESSION, PASSED_BACK]}, {type: string}]
