"""The network functions that the suite knows."""

# The NF type of TS 29.510 that the suite acts as towards each NF.
CONSUMER_TYPES = {"amf": "SMF", "bsf": "PCF", "mbsmf": "MBSF", "mbsf": "AF", "mbstf": "MBSF"}
NFS = tuple(CONSUMER_TYPES)
SPEC_OF_NF = {"amf": "29.518", "bsf": "29.521", "mbsmf": "29.532", "mbsf": "29.580", "mbstf": "29.581"}


def nf_of(api_name: str) -> str:
    """`nbsf-management` belongs to `bsf`."""
    return api_name.partition("-")[0].removeprefix("n")
