"""Leaves untested what the NF's release lacks."""

from dataclasses import replace
from fnmatch import fnmatchcase

from conformance.cases.declaration import CaseInfo, Untested
from conformance.files.yaml_file import Json
from conformance.messages.draft import ABSENT, Draft
from conformance.messages.later_attributes import later_name_in, unknown_to_release
from conformance.spec.catalogue import Catalogue
from conformance.spec.model import Api, Operation, described_version


def require_case_in_release(info: CaseInfo, api: Api) -> None:
    later, cause = api.later, info.row[1] if info.row else None
    reasons = [
        *(f"What the case tests {why}." for glob, why in later.cases.items() if fnmatchcase(info.id, glob)),
        *(f"The feature {name} {later.features[name]}." for name in info.features if name in later.features),
        *(f"The cause {name} {why}." for name, why in later.causes.items() if name == cause),
    ]
    if reasons:
        raise Untested("not-claimed", reasons[0])


def operation_in_release(catalogue: Catalogue, name: str, near: Api) -> Operation:
    try:
        return catalogue.operation(name, near)
    except KeyError:
        if catalogue.sources.is_built_in:
            raise
        raise Untested("not-claimed", f"The descriptions in use have no {name}.") from None


def fitted_to_release(fixture: Draft) -> Draft:
    """Without the attributes that the release lacks, if it is still a valid request then."""
    unknowns = list(unknown_to_release(fixture))
    for unknown in unknowns:
        if not unknown.can_be_left_out:
            raise _lacking(fixture.operation.api, unknown.what)
        fixture = fixture.put(unknown.place, ABSENT)
    if unknowns and not (fixture.fits_description and fixture.body != {}):
        raise _lacking(fixture.operation.api, unknowns[0].what)
    return replace(fixture, left_out=tuple(each.what for each in unknowns)) if unknowns else fixture


def excuse_refusal(control: Draft, status: int) -> None:
    """What was left out may be what made the fixture valid, and a later release may demand more of it."""
    if control.left_out and status == 400:
        raise _lacking(control.operation.api, control.left_out[0])
    if status == 400 and not control.fits_description:
        api = control.operation.api
        raise Untested("not-claimed", f"The request is not valid in V{described_version(api.document)} of {api.name}.")


def require_draft_in_release(draft: Draft) -> None:
    """What a procedure itself puts into a request is what it is about, so it cannot be left out."""
    for unknown in unknown_to_release(draft):
        raise _lacking(draft.operation.api, unknown.what)


def require_names_in_release(api: Api, expected: Json) -> None:
    if name := later_name_in(api, expected):
        raise _lacking(api, f"the attribute {name}")


def _lacking(api: Api, what: str) -> Untested:
    return Untested("not-claimed", f"Needs {what}, which {api.name} lacks in V{described_version(api.document)}.")
