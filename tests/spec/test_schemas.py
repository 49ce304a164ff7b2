"""The traps of OpenAPI 3.0 as 3GPP writes it."""

import pytest

from conformance.spec.catalogue import Catalogue
from conformance.spec.json_schema import Direction
from conformance.spec.validation import is_valid, violations
from tests.support.prerequisites import official

API_FILE = """
openapi: 3.0.0
info: {title: Test, version: 1.0.0}
externalDocs: {description: TS 29.521 V19.5.0}
servers:
  - url: '{apiRoot}/nbsf-test/v1'
paths:
  /things:
    post:
      operationId: Make a thing
      requestBody:
        content: {application/json: {schema: {$ref: '#/components/schemas/Thing'}}}
      responses: {204: {description: Done}, default: {description: Anything}}
components:
  schemas:
    Unused: {$ref: 'Broken.yaml#/components/schemas/Nothing'}
    Thing:
      type: object
      required: [id, secret]
      properties:
        id: {$ref: 'Other.yaml#/components/schemas/Digits', readOnly: true}
        secret: {$ref: 'Other.yaml#/components/schemas/Digits', writeOnly: true}
        note: {type: string, nullable: true}
        description: {type: integer}
        switch: {type: string, enum: [ON, NO, 2024-01-01, 010]}
        state: {oneOf: [{type: string, enum: [IDLE]}, {type: string}]}
        link: {$ref: 'Other.yaml#/components/schemas/Link'}
        lost: {$ref: 'Missing.yaml#/components/schemas/Lost'}
        either: {oneOf: [{type: integer}, {$ref: 'Missing.yaml#/components/schemas/Lost'}]}
        when: {type: string, format: date-time}
"""
OTHER_FILE = r"""
components:
  schemas:
    Digits: {type: string, pattern: '^\d+$'}
    Link: {type: object, properties: {back: {$ref: 'Api.yaml#/components/schemas/Thing'}}}
"""


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    folder = tmp_path_factory.mktemp("specs")
    for name, text in (("Api.yaml", API_FILE), ("Other.yaml", OTHER_FILE), ("Broken.yaml", "a: [")):
        (folder / name).write_text(text)
    return Catalogue([folder]).api("nbsf-test")


@pytest.mark.parametrize(
    ("members", "valid"),
    [
        ({}, True),
        ({"note": None}, True),
        ({"description": None}, False),
        ({"description": "text"}, False),
        *(({"switch": value}, True) for value in ("ON", "NO", "2024-01-01", "010")),
        ({"switch": True}, False),
        ({"state": "IDLE"}, True),
        ({"state": "LATER"}, True),
        ({"secret": "1\n"}, False),
        ({"secret": "\u0661"}, False),
        ({"link": {"back": {"secret": "1"}}}, True),
        ({"link": {"back": {"secret": "x"}}}, False),
        ({"lost": [None], "either": 1}, True),
        ({"when": "2016-12-31t23:59:60z"}, True),
        ({"when": "2026-02-30T00:00:00Z"}, False),
        ({"note": "\ud800"}, True),
    ],
)
def test_both_validators_agree_with_openapi(api, members, valid):
    schema, value = api.operations["Make a thing"].body_schema, {"secret": "1", **members}
    assert is_valid(schema, value) == valid
    assert (not violations(schema, value, Direction.REQUEST)) == valid


def test_a_required_attribute_is_required_only_in_its_direction(api):
    schema = api.operations["Make a thing"].body_schema
    assert is_valid(schema, {"id": "1"}, Direction.RESPONSE)
    assert not is_valid(schema, {"id": "1"}, Direction.REQUEST)
    assert not is_valid(schema, {"secret": "1"}, Direction.RESPONSE)


def test_a_missing_file_is_reported_and_an_unused_one_is_not_read(api):
    assert any("Missing.yaml" in note for note in api.notes)
    assert not any("Broken.yaml" in note for note in api.notes)
    assert api.operations["Make a thing"].statuses == (204,)


@pytest.mark.parametrize(("release", "apis", "operations"), [("rel17", 12, 81), ("rel18", 12, 81), ("rel19", 13, 85)])
def test_every_official_api_loads(release, apis, operations):
    catalogue = Catalogue([official(release)])
    loaded = [catalogue.api(name) for name in catalogue.names]
    assert (len(loaded), sum(len(api.operations) for api in loaded)) == (apis, operations)
    lacks_a_file = any("TS26517" in note and "missing" in note for api in loaded for note in api.notes)
    assert lacks_a_file == (release == "rel18")


def test_an_erratum_corrects_the_official_file_and_keeps_its_published_name():
    api = Catalogue([official("rel18")]).api("nbsf-management")
    notification_alone = {"notifCorreId": "a", "eventNotifs": [{"event": "X"}]}
    assert not is_valid(api.definitions.named("BsfSubscriptionResp"), notification_alone, Direction.RESPONSE)
    assert api.operations["DeleteIndividualSubscription"].published_id == "DeleteIndividualSubcription"
