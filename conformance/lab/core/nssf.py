"""Nnssf_NSSelection (TS 29.531), which some AMFs ask before every PDU session: the suite's NRF serves all slices."""

from conformance.lab.core.routes import Routes
from conformance.simulator.messages import Answer


def routes(nrf_url: str) -> Routes:
    instance = {"nsiInformation": {"nrfId": f"{nrf_url}/nnrf-disc/v1/nf-instances", "nsiId": "1"}}
    return {"GET /nnssf-nsselection/v[12]/network-slice-information": lambda _: Answer(200, instance)}
