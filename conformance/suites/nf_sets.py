"""The NF sets to which the suite says that it belongs."""

from conformance.engine.trial import Trial
from conformance.spec.model import Api


def nf_set(trial: Trial, api: Api, number: int = 1) -> str:
    """An NF Set ID of TS 23.003 clause 28.12, in lower case."""
    plmn, nf_type = trial.values(api)["lab.plmn"], trial.target.settings.consumer_type(api.nf).lower()
    return f"setconformance{number}.{nf_type}set.5gc.mnc{plmn['mnc']:0>3}.mcc{plmn['mcc']}"
