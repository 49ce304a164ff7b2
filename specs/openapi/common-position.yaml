# The types of TS 29.572 that a position is made of. Their enumerations are open, so any string fits.
openapi: 3.0.0
info: {title: Common data about positions, version: '1'}
paths: {}
components:
  schemas:
    GeographicArea:
      type: object
      required: [shape]
      properties:
        shape: &text {type: string}
        point: &coordinates
          type: object
          required: [lon, lat]
          properties:
            lon: {type: number, minimum: -180, maximum: 180}
            lat: {type: number, minimum: -90, maximum: 90}
        pointList: {type: array, minItems: 3, maxItems: 15, items: *coordinates}
        altitude: {$ref: '#/components/schemas/Altitude'}
        uncertainty: &metres {type: number, minimum: 0}
        uncertaintyAltitude: *metres
        uncertaintyRadius: *metres
        uncertaintyEllipse: &ellipse
          type: object
          required: [semiMajor, semiMinor, orientationMajor]
          properties: &axes
            semiMajor: *metres
            semiMinor: *metres
            orientationMajor: {type: integer, minimum: 0, maximum: 180}
        innerRadius: {type: integer, minimum: 0, maximum: 327675}
        offsetAngle: &degrees {type: integer, minimum: 0, maximum: 360}
        includedAngle: *degrees
        confidence: &percent {type: integer, minimum: 0, maximum: 100}
      # What each shape needs. One of a later release needs nothing.
      allOf:
        - anyOf: [{required: [point]}, {not: {properties: {shape: {enum: [POINT]}}}}]
        - anyOf: [{required: [pointList]}, {not: {properties: {shape: {enum: [POLYGON]}}}}]
        - anyOf: [{required: [point, altitude]}, {not: {properties: {shape: {enum: [POINT_ALTITUDE]}}}}]
        - anyOf: [{required: [point, uncertainty]}, {not: {properties: {shape: {enum: [POINT_UNCERTAINTY_CIRCLE]}}}}]
        - anyOf:
            - required: [point, uncertaintyEllipse, confidence]
            - not: {properties: {shape: {enum: [POINT_UNCERTAINTY_ELLIPSE]}}}
        - anyOf:
            - required: [point, altitude, uncertaintyEllipse, uncertaintyAltitude, confidence]
            - not: {properties: {shape: {enum: [POINT_ALTITUDE_UNCERTAINTY]}}}
        - anyOf:
            - required: [point, innerRadius, uncertaintyRadius, offsetAngle, includedAngle, confidence]
            - not: {properties: {shape: {enum: [ELLIPSOID_ARC]}}}
    LocalArea:
      type: object
      required: [shape, localOrigin, point, confidence]
      anyOf: [{required: [uncertaintyEllipse]}, {required: [uncertaintyEllipsoid]}]
      properties:
        shape: *text
        localOrigin: {type: object, properties: {coordinateId: *text, point: *coordinates}}
        point: {type: object, required: [x, y], properties: {x: {type: number}, y: {type: number}, z: {type: number}}}
        uncertaintyEllipse: *ellipse
        uncertaintyEllipsoid:
          type: object
          required: [semiMajor, semiMinor, vertical, orientationMajor]
          properties: {<<: *axes, vertical: *metres}
        confidence: *percent
    # Nothing is mandatory, since a later release's relative velocity has none of these.
    VelocityEstimate:
      type: object
      properties:
        hSpeed: {type: number, minimum: 0, maximum: 2047}
        bearing: *degrees
        vSpeed: &low-speed {type: number, minimum: 0, maximum: 255}
        vDirection: {type: string, enum: [UPWARD, DOWNWARD]}
        hUncertainty: *low-speed
        vUncertainty: *low-speed
    PositioningMethodAndUsage:
      type: object
      required: [method, mode, usage]
      properties: {method: *text, mode: *text, usage: *text, methodCode: {type: integer, minimum: 16, maximum: 31}}
    GnssPositioningMethodAndUsage:
      {type: object, required: [gnss, mode, usage], properties: {gnss: *text, mode: *text, usage: *text}}
    HighAccuracyGnssMetrics:
      type: object
      properties:
        nrOfUsedSatellites: {type: integer, minimum: 0, maximum: 64}
        hdopi: &dilution {type: integer, minimum: 1, maximum: 256}
        pdopi: *dilution
        age: {type: integer, minimum: 0, maximum: 99}
        fixType: *text
    MinorLocationQoS: {type: object, properties: {hAccuracy: *metres, vAccuracy: *metres}}
    CivicAddress:
      type: object
      properties:
        {country: *text, A1: *text, A2: *text, A3: *text, A4: *text, A5: *text, A6: *text, PRD: *text, POD: *text,
         STS: *text, HNO: *text, HNS: *text, LMK: *text, LOC: *text, NAM: *text, PC: *text, BLD: *text, UNIT: *text,
         FLR: *text, ROOM: *text, PLC: *text, PCN: *text, POBOX: *text, ADDCODE: *text, SEAT: *text, RD: *text,
         RDSEC: *text, RDBR: *text, RDSUBBR: *text, PRM: *text, POM: *text, usageRules: *text, method: *text,
         providedBy: *text}
    AgeOfLocationEstimate: {type: integer, minimum: 0, maximum: 32767}
    Altitude: {type: number, minimum: -32767, maximum: 32767}
