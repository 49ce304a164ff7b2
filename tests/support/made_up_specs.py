"""Small OpenAPI files and archives that stand in for 3GPP's, and the `specs` commands run in this process."""

import io
import zipfile

from click.testing import CliRunner

from conformance.cli.main import main

BSF_FILE = "TS29521_Nbsf_Management.yaml"
COMMON_FILE = "TS29571_CommonData.yaml"

COMMON = """openapi: 3.0.0
components:
  schemas:
    Dnn:
      type: string
      description: A network\u2019s name
      maxLength: 63
"""


def bsf_text(version="18.6.0", required="dnn", reference=COMMON_FILE):
    return f"""openapi: 3.0.0
info:
  title: Made up
  version: 1.0.0
externalDocs:
  description: 3GPP TS 29.521 V{version}; a tester\u2019s stand-in
servers:
  - url: '{{apiRoot}}/nbsf-management/v1'
paths:
  /things:
    post:
      operationId: CreateThing
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Thing'
      responses:
        '201':
          headers:
            Location: {{required: true}}
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Thing'
        '403': {{description: Refused}}
  /things/{{thingId}}:
    delete:
      operationId: DeleteThing
      responses:
        '204': {{description: Gone}}
  /things/{{thingId}}/poke:
    post:
      operationId: PokeThing
      responses:
        '204': {{description: Poked}}
components:
  schemas:
    Thing:
      type: object
      required: [{required}]
      properties:
        colour: {{type: string}}
        dnn:
          $ref: '{reference}#/components/schemas/Dnn'
"""


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def folder_of(path, files):
    path.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (path / name).write_bytes(as_bytes(content))
    return path


def zipped(files, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method, compresslevel=1) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def archive_of(path, files):
    path.write_bytes(zipped(files))
    return path


def command(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
