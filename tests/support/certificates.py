"""A lab's CA and what it issues, made anew for each test."""

from datetime import UTC, datetime, timedelta

import trustme
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, Encoding, PrivateFormat, pkcs12

from conformance.wire.serving import ServerTls

NF_NAME = "bsf.lab.invalid"
PASSPHRASE = "correct horse 4711"


def dates(expired):
    now = datetime.now(UTC)
    return {"not_before": now - timedelta(days=9), "not_after": now + timedelta(days=-2 if expired else 2)}


class Pki:
    def __init__(self, folder):
        folder.mkdir(exist_ok=True)
        self.folder = folder
        self.authority = trustme.CA()
        self.ca = self.write("ca.pem", self.authority.cert_pem.bytes())

    def write(self, name, data):
        (self.folder / name).write_bytes(data)
        return self.folder / name

    def server(self, name="127.0.0.1", *, expired=False, mutual=False):
        issued = self.authority.issue_cert(name, **dates(expired))
        file = self.write("server.pem", issued.private_key_and_cert_chain_pem.bytes())
        return ServerTls(file, file, self.ca if mutual else None)

    def client(self, form="pem", *, expired=False):
        """The options that name a client certificate, which an intermediate CA issued, in one of its forms."""
        issued = self.authority.create_child_ca().issue_cert("pcf.lab.invalid", **dates(expired))
        chain, key_pem = b"".join(each.bytes() for each in issued.cert_chain_pems), issued.private_key_pem.bytes()
        self.client_key = key_pem.decode()
        key, sealed = serialization.load_pem_private_key(key_pem, None), BestAvailableEncryption(PASSPHRASE.encode())
        if form == "pkcs12":
            leaf, *others = x509.load_pem_x509_certificates(chain)
            return {
                "cert": self.write("me.p12", pkcs12.serialize_key_and_certificates(b"me", key, leaf, others, sealed))
            }
        if form == "one-file":
            return {"cert": self.write("me.pem", key_pem + chain)}
        if form == "utf-16":
            return {"cert": self.write("me.pem", (key_pem + chain).decode().replace("\n", "\r\n").encode("utf-16"))}
        if form == "encrypted":
            key_pem = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, sealed)
        return {"cert": self.write("me.pem", chain), "key": self.write("me.key", key_pem)}
