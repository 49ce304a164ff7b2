"""The NF under test, as one process of a run sees it."""

from functools import cached_property

from conformance import __version__
from conformance.messages.draft import Draft
from conformance.messages.identities import Numbers
from conformance.spec.catalogue import Catalogue
from conformance.spec.nfs import CONSUMER_TYPES
from conformance.target.settings import Settings
from conformance.wire.client import Client
from conformance.wire.encoding import encode
from conformance.wire.exchange import Request, WireFailure
from conformance.wire.listener import Listener, address_facing


class Target:
    def __init__(self, settings: Settings, worker: int = 0, workers: int = 1) -> None:
        self.settings = settings
        self.catalogue = Catalogue(settings.specs)
        self.client = Client(settings.permitted_urls, settings.timeout, http1=settings.http1)
        self.numbers = Numbers(settings.run_id, worker, workers)
        # Why the NF no longer accepts connections, once it has stopped.
        self.down: WireFailure | None = None
        # Resources that could not be deleted, until a case's result takes them over.
        self.leftovers: list[str] = []

    def request(self, draft: Draft) -> Request:
        consumer = CONSUMER_TYPES[draft.operation.api.nf]
        headers = [("user-agent", f"{consumer}-sbi-conformance/{__version__}")]
        if self.settings.token:
            headers.append(("authorization", f"Bearer {self.settings.token}"))
        return encode(draft, self.settings.url, tuple(headers))

    def check_health(self) -> WireFailure | None:
        self.down = self.client.probe(self.settings.url)
        return self.down

    @cached_property
    def listener(self) -> Listener:
        address = self.settings.profile.listener
        return Listener(address.host or address_facing(self.settings.url), address.port, address.url)

    def close(self) -> None:
        self.client.close()
        if "listener" in vars(self):
            self.listener.close()
