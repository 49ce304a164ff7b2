"""The network functions that the suite knows."""

# The NF type of TS 29.510 that the suite acts as towards each NF.
CONSUMER_TYPES = {"amf": "SMF", "bsf": "PCF", "mbsmf": "MBSF", "mbsf": "AF", "mbstf": "MBSF"}
NFS = tuple(CONSUMER_TYPES)


def nf_of(api_name: str) -> str:
    """`nbsf-management` belongs to `bsf`."""
    return api_name.partition("-")[0].removeprefix("n")
