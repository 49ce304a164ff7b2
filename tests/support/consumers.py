"""The suite's side of a connection, set up from options and a profile as a run sets it up."""

import contextlib

from conformance.messages.draft import Draft
from conformance.target.profile import Profile
from conformance.target.settings import Settings, settings_from
from conformance.target.target import Target
from tests.support.exchanges import operation


@contextlib.contextmanager
def target_at(url, profile=None, **options):
    settings = settings_from(url, {"timeout": 20, **options}, Profile.model_validate(profile or {}))
    # By way of JSON, as a worker gets them.
    with contextlib.closing(Target(Settings.model_validate_json(settings.model_dump_json()))) as target:
        yield target


def discover(target, **changes):
    """Sends a request that changes nothing, and returns the exchange."""
    draft = Draft(operation("GetPCFBindings"), query={"ipv4Addr": "198.51.100.1"}, **changes)
    return target.client.send(target.request(draft))


def headers_of(scope):
    return {name.decode(): value.decode() for name, value in scope["headers"]}
