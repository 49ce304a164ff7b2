"""Names and steps that the procedures for the MBSF's ingest sessions share."""

from collections.abc import Mapping

from conformance.api import Json, Nf, Reply, Resource
from conformance.rules.procedure import contains

CREATE, READ = "CreateMBSUserDataIngSession", "RetrieveIndMBSUserDataIngSession"
REPLACE, MODIFY = "UpdateIndMBSUserDataIngSession", "ModifyIndMBSUserDataIngSession"
DELETE = "DeleteIndMBSUserDataIngSession"
UPDATES = {"put": REPLACE, "patch": MODIFY}
INFOS, MAIN = "mbsDisSessInfos", "/mbsDisSessInfos/main"
RUNNING = ("ESTABLISHED", "ACTIVE")
# Begun well before now, in case the MBSF's clock is behind.
CURRENT_PERIOD = [{"startTime": "${time.an_hour_ago}", "stopTime": "${time.in_an_hour}"}]


def user_service(mbsf: Nf, kind: str = "multicast") -> Resource:
    return mbsf.create("nmbsf-mbs-us/CreateMBSUserService", fixture=kind)


def main_of(session: Resource) -> Json:
    return session.request[INFOS]["main"]


def update(mbsf: Nf, operation: str, session: Resource, changes: Mapping[str, Json]) -> Reply:
    """Changes top-level attributes: by a patch that has only them, or by a replacement that repeats the rest."""
    body = session.request if operation == REPLACE else {}
    return mbsf.call(operation, session, body=body, at={f"/{name}": value for name, value in changes.items()})


def representations(mbsf: Nf, updated: Reply, read: str, resource: Resource) -> list[Reply]:
    """The answer to an update if that is a 200, and a read after it."""
    return [*([updated] if updated.status == 200 else []), mbsf.call(read, resource).expect(200)]


def expect_listed(mbsf: Nf, operation: str, item: Json, *resources: Resource, present: bool = True) -> None:
    """Looks for our own item only: the others belong to the lab's other users."""
    # Given its resource, the fixture sets nothing up.
    reply = mbsf.call(operation, *resources).expect(200)
    if isinstance(reply.json, list):
        is_listed = any(contains(each, item) for each in reply.json)
        words = {True: "listed", False: "not listed"}
        reply.check(is_listed == present, f"the run's own resource is {words[present]}", words[is_listed])
