"""Finds the NF under test by its NF profile: at our own NRF, or at the lab's."""

import time
from collections.abc import Callable

from conformance.files.errors import InputError
from conformance.files.yaml_file import Json
from conformance.lab.lab import Lab
from conformance.lab.nrf.client import LabNrf, NrfFailure
from conformance.lab.nrf.description import Description, describe, roots_of
from conformance.lab.nrf.profiles import nf_type_of
from conformance.lab.parts import PARTS
from conformance.spec.nfs import NFS, nf_of
from conformance.target.around import NrfSection, is_loopback
from conformance.target.lab_commands import CommandFailed, run_command
from conformance.target.settings import Settings
from conformance.wire.client import Client


class NfNotFound(Exception):
    """The message says what the user can do."""


def meet(lab: Lab, gives_up: Callable[[], bool] = bool) -> tuple[Settings, Description]:
    """Opens the lab, and completes the settings with what the NF says of itself."""
    settings, catalogue = lab.target.settings, lab.target.catalogue
    lab.open(filter(None, (make(lab) for make in PARTS)))
    if not settings.profile.describes_itself:
        return settings, Description()
    profile, others = _read(lab, settings.profile.nrf) if settings.profile.nrf else (_await(lab, gives_up), [])
    nf = next((each for each in NFS if nf_type_of(each) == profile["nfType"]), None) if not lab.nrf else lab.nfs[0]
    apis = [each for each in catalogue.select(settings.nf, settings.api) or catalogue.names if nf_of(each) == nf]
    description = describe(profile, apis, catalogue, others)
    lab.say(f"Found the {profile['nfType']} {profile.get('nfInstanceId')}.")
    for remark in description.remarks:
        lab.say(f"  {remark}")
    if not (settings.url or description.url):
        raise NfNotFound(f"The NF's profile has no usable address for {' or '.join(apis)}. Give its apiRoot as `url:`.")
    return _as_isolated(description.applied_to(settings), lab), description


def _await(lab: Lab, gives_up: Callable[[], bool]) -> Json:
    assert lab.nrf and lab.isolation
    restart = lab.target.settings.profile.restart
    lab.say(f"Configure the {lab.nf_name} with the NRF {lab.nrf.url}, without an SCP.")
    for name, hosted in lab.hosted.items():
        lab.say(f"  It finds the {name} there, which is at {hosted.url} and {hosted.other_url}.")
    lab.say(
        f"{'Starting it, and waiting' if restart else 'Waiting'} up to {lab.isolation.wait:g} s for it to register."
    )
    try:
        run_command(restart, "start the NF")
    except CommandFailed as failed:
        raise NfNotFound(str(failed)) from None
    if profile := lab.registration(lab.isolation.wait, gives_up=gives_up):
        # Its subscriptions follow.
        time.sleep(lab.target.settings.profile.recovery.settle)
        return profile
    if others := ", ".join(lab.registered_types())[:100]:
        raise NfNotFound(
            f"No {lab.nf_name} registered, but {others} did. If that is the NF, give its apiRoot as `url:`."
        )
    raise NfNotFound(
        f"No {lab.nf_name} registered at {lab.nrf.url}. Give the NF that NRF and start it again, "
        "or raise `isolation.wait`. An NF on another host or in a container needs `isolation.host`."
    )


def _read(lab: Lab, section: NrfSection) -> tuple[Json, list[Json]]:
    settings = lab.target.settings
    nrf = LabNrf(
        section.url, Client([section.url], settings.timeout, http1=settings.http1, tls=settings.tls_towards_nrf)
    )
    nfs = lab.nfs or NFS
    try:
        found = [each for nf in nfs for each in nrf.discover(nf_type_of(nf), settings.consumer_type(nf))]
    except NrfFailure as failure:
        raise NfNotFound(str(failure)) from None
    finally:
        nrf.close()
    chosen = found
    if section.instance_id:
        chosen = [each for each in found if str(each.get("nfInstanceId")).lower() == section.instance_id.lower()]
    elif len(found) > 1 and settings.url:
        chosen = [each for each in found if settings.url in roots_of(each)] or found
    if not chosen:
        wanted = section.instance_id or " or ".join(map(nf_type_of, nfs))
        raise NfNotFound(f"The NRF at {section.url} shows no {wanted}. Check that the NF is registered there.")
    if len(chosen) > 1:
        lines = (f"  {each['nfType']} {each.get('nfInstanceId')} {' '.join(roots_of(each))}" for each in chosen[:20])
        advice = f"The NRF shows {len(chosen)} NFs. Choose one with --nf, its URL, or `nrf.instance_id`:"
        raise InputError("\n".join([advice, *lines]))
    return chosen[0], found


def _as_isolated(settings: Settings, lab: Lab) -> Settings:
    if not (lab.nrf and lab.isolation):
        return settings
    oauth2, listener, changes = settings.profile.oauth2, settings.profile.listener, dict[str, object]()
    if (oauth2.enforced or oauth2.signing_key) and not (oauth2.token or oauth2.nrf):
        changes["oauth2"] = oauth2.model_copy(update={"nrf": lab.nrf.url})
    # An NF that has reached our NRF on loopback shares this host's network.
    if is_loopback(lab.host.address) and not (listener.host or listener.url):
        changes["listener"] = listener.model_copy(update={"reachable": True})
    return settings.model_copy(update={"profile": settings.profile.model_copy(update=changes)})
