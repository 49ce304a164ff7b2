"""Answers that lack a header, or have a malformed one."""

from conformance.simulator.faults.hooks import Served, distortion

_TARGET = "3gpp-sbi-target-nf-id"
_TIMESTAMP = 'Timestamp: "Mon, 03 Mar 2025 10:00:00 GMT"'
_SET = "set1.bsfset.5gc.mnc001.mcc001"
_ID = "00000000-0000-4000-8000-000000000001"
_BACKED_UP_SET = f"bl=nf-set; nfset={_SET}; backupamfinst={_ID}"


def _drop(name: str, description: str, header: str) -> None:
    @distortion(name, description)
    def drop(served: Served) -> None:
        served.answer.headers.pop(header, None)


def _spoil(name: str, description: str, header: str, value: str) -> None:
    @distortion(name, description)
    def spoil(served: Served) -> None:
        if header in served.answer.headers:
            served.answer.headers[header] = value


def _add(name: str, description: str, header: str, value: str) -> None:
    @distortion(name, description)
    def add(served: Served) -> None:
        served.answer.headers[header] = value


_drop("no-allow", "A 405 has no Allow.", "allow")
_drop("no-accept-patch", "A PATCH in the wrong format gets no Accept-Patch.", "accept-patch")
_drop("no-accept-encoding", "An unsupported content coding gets no Accept-Encoding.", "accept-encoding")
_drop("no-challenge", "A 401 has no WWW-Authenticate.", "www-authenticate")
_drop("no-server", "An error does not name its originator in Server.", "server")
_drop("redirect-without-target-id", "A redirect does not name the other NF instance.", _TARGET)
_spoil("malformed-retry-after", "Retry-After has a unit.", "retry-after", "1s")
_spoil("malformed-target-id", "A redirect names its target without `nfinst=`.", _TARGET, "instance-2")
_spoil("product-as-server", "Server names a product in place of the NF instance.", "server", "simulator/1.0")
_add(
    "malformed-oci",
    "3gpp-Sbi-Oci asks for a reduction of 150%.",
    "3gpp-sbi-oci",
    f"{_TIMESTAMP}; Period-of-Validity: 60s; Overload-Reduction-Metric: 150%; NF-Set: {_SET}",
)
_add("malformed-lci", "3gpp-Sbi-Lci has no scope.", "3gpp-sbi-lci", f"{_TIMESTAMP}; Load-Metric: 30%")
_add("malformed-binding", "3gpp-Sbi-Binding has no binding level.", "3gpp-sbi-binding", f"nfset={_SET}")
_add("malformed-producer-id", "3gpp-Sbi-Producer-Id has a name for its UUID.", "3gpp-sbi-producer-id", "nfinst=nf-1")
_add("malformed-last-modified", "Last-Modified is written as in RFC 3339.", "last-modified", "2025-03-03T10:00:00Z")
_add("peer-info-without-source", "3gpp-Sbi-NF-Peer-Info names no source.", "3gpp-sbi-nf-peer-info", "dstscp=SCP-a.test")
_add(
    "timestamp-without-milliseconds",
    "3gpp-Sbi-Sender-Timestamp has whole seconds.",
    "3gpp-sbi-sender-timestamp",
    "Mon, 03 Mar 2025 10:00:00 GMT",
)
_add("binding-backup-in-a-set", "3gpp-Sbi-Binding has a backup AMF and a set.", "3gpp-sbi-binding", _BACKED_UP_SET)
_drop("overload-not-signalled", "An overloaded NF sends no 3gpp-Sbi-Oci.", "3gpp-sbi-oci")
_spoil("peer-info-not-swapped", "3gpp-Sbi-NF-Peer-Info has no destination.", "3gpp-sbi-nf-peer-info", f"srcinst={_ID}")
