import pytest
import trustme


@pytest.fixture(scope="module")
def certificate():
    return trustme.CA().issue_cert("nf.example.invalid")
