"""A registration as HTTP/2 frames, and as the TLS records of a capture."""

import json
import ssl

from tests.support.captures import BINDING, BINDINGS, with_and_without_location
from tests.support.packets import TlsConversation

JSON = json.dumps(BINDING).encode()


def post(*headers):
    lines = [f"POST {BINDINGS} HTTP/1.1", "Host: nf", "Content-Type: application/json", *headers]
    return "\r\n".join([*lines, f"Content-Length: {len(JSON)}", "", ""]).encode() + JSON


CREATED = b"HTTP/1.1 201 Created\r\nContent-Type: application/json\r\n"


def encrypted(certificate, key_log, cipher=None, exchanges=with_and_without_location):
    """TLS 1.2 if a cipher is named."""
    client, server = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    client.check_hostname, client.verify_mode, client.keylog_filename = False, ssl.CERT_NONE, key_log
    certificate.configure_cert(server)
    client.set_alpn_protocols(["h2"])
    server.set_alpn_protocols(["h2"])
    for context in (client, server) if cipher else ():
        context.maximum_version = ssl.TLSVersion.TLSv1_2
        context.set_ciphers(f"ECDHE-ECDSA-{cipher}")
    return exchanges(TlsConversation(40_000).shake_hands(client, server))
