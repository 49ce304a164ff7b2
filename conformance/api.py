"""The public API for cases, built-in procedures and a user's own alike. See docs/own-cases.md."""

from conformance.cases.declaration import SHALL, SHOULD, Untested, requirement
from conformance.engine.nf import Nf
from conformance.engine.notifications import Subscriber
from conformance.engine.reply import Reply, Step
from conformance.files.yaml_file import Json
from conformance.lab.neighbours import Neighbours
from conformance.messages.draft import ABSENT
from conformance.messages.identities import Ue
from conformance.target.resources import Resource

__all__ = [
    "ABSENT",
    "SHALL",
    "SHOULD",
    "Json",
    "Neighbours",
    "Nf",
    "Reply",
    "Resource",
    "Step",
    "Subscriber",
    "Ue",
    "Untested",
    "requirement",
]
