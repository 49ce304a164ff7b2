"""3GPP's files of the release that each built-in description follows."""

from functools import cache

from conformance.spec.catalogue import Catalogue
from conformance.spec.nfs import nf_of
from tests.support.exchanges import built_in
from tests.support.prerequisites import official

RELEASE_OF_NF = {"amf": "rel17", "mbstf": "rel17", "mbsmf": "rel18", "mbsf": "rel18", "bsf": "rel19"}
APIS = built_in().names


@cache
def official_catalogue(release):
    return Catalogue([official(release)])


def official_api(name):
    return official_catalogue(RELEASE_OF_NF[nf_of(name)]).api(name)
