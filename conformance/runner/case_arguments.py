"""What a case can ask for by the name of a parameter. To pytest, these are fixtures."""

from collections.abc import Callable

from conformance.engine.nf import Nf
from conformance.engine.trial import Trial
from conformance.lab.neighbours import Neighbours
from conformance.spec.model import Api
from conformance.spec.nfs import NFS

CASE_ARGUMENTS: dict[str, Callable[[Trial, Api], object]] = {
    "trial": lambda trial, _: trial,
    # The subscriber that the case's fixtures use.
    "ue": lambda trial, api: trial.values(api)["ue"],
    "neighbours": Neighbours,
    **dict.fromkeys(NFS, Nf),
}
