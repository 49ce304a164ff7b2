"""The NF under test, as one process of a run sees it."""

from functools import cached_property

from conformance.capture.traffic_log import TrafficLog
from conformance.messages.draft import Draft
from conformance.messages.identities import Numbers
from conformance.results.masking import Mask
from conformance.results.model import RestartRecord
from conformance.spec.catalogue import Catalogue
from conformance.spec.nfs import NFS
from conformance.target.concurrent_cases import Company
from conformance.target.coordination import coordination_for
from conformance.target.journal import FOLDER, Journal
from conformance.target.settings import Settings
from conformance.target.surroundings import Surroundings
from conformance.target.tokens import Tokens
from conformance.wire.client import Client
from conformance.wire.consumer import Consumer
from conformance.wire.encoding import encode
from conformance.wire.exchange import Exchange, Headers, Request, WireFailure
from conformance.wire.listener import Listener, address_facing
from conformance.wire.pacing import Pacing
from conformance.wire.scp import Scp
from conformance.wire.tls import server_context


class Target:
    def __init__(self, settings: Settings, worker: int = 0, workers: int = 1) -> None:
        self.settings = settings
        self.catalogue = Catalogue(settings.specs, settings.release)
        # Learns each token that is fetched or forged. All text for an output goes through it.
        self.mask = Mask(settings.sent_secrets)
        self.tokens = Tokens(settings, self.mask)
        protocol = "HTTP/1.1" if settings.http1 else "HTTP/2"
        self.traffic = TrafficLog(settings.out, settings.run_id, self.mask, protocol) if settings.har else None
        self.client = self._consumer(workers)
        self.numbers = Numbers(settings.run_id, worker, workers)
        self.surroundings = Surroundings()
        self.restarts: list[RestartRecord] = []
        self.worker, self.workers = worker, workers
        self.journal = Journal(settings.out / FOLDER / f"run-{settings.run_id}-{worker}.jsonl", settings.url)
        self.coordination = Company() if settings.concurrency > 1 else coordination_for(settings, workers)

    def request(self, draft: Draft) -> Request:
        """The token is added when it is sent, since it may have to be fetched."""
        return encode(draft, self.settings.url, self._standing_headers[draft.operation.api.nf])

    def token_obstacle(self, apis: list[str]) -> str | None:
        """Why there is no token for any of the APIs."""
        details = []
        for api in apis:
            try:
                self.tokens.valid(api)
            except WireFailure as failure:
                details.append(failure.detail)
            else:
                return None
        return next(iter(details), None)

    def check_health(self) -> WireFailure | None:
        """Why the NF does not accept a connection, or None."""
        return self.client.probe(self.settings.url)

    @cached_property
    def listener(self) -> Listener:
        address = self.settings.profile.listener
        return self._listen(address.port, address.url)

    def spare_listener(self) -> Listener | None:
        """Another consumer, for the caller to close. None if the NF may be able to reach only the profile's port."""
        address = self.settings.profile.listener
        return None if address.port or address.url else self._listen(0, None)

    def _listen(self, port: int, public_url: str | None) -> Listener:
        address = self.settings.profile.listener
        host = address.host or address_facing(self.settings.next_hop)
        given = self.settings.credentials
        chain, key = given.listener_chain, given.listener_key
        tls = server_context(chain, key, given.listener_client_ca) if chain and key else None
        listener = Listener(host, port, public_url, self.worker, tls)
        listener.observer = self.traffic.add if self.traffic else None
        return listener

    @property
    def has_listener(self) -> bool:
        return "listener" in vars(self)

    def close(self) -> None:
        self.client.close()
        self.journal.close()
        self.tokens.close()
        if self.has_listener:
            self.listener.close()
        if self.traffic:
            self.traffic.close()

    def _note_sent(self, exchange: Exchange) -> None:
        self.surroundings.note_sent(exchange)
        if self.traffic:
            self.traffic.add(exchange)

    @cached_property
    def _standing_headers(self) -> dict[str, Headers]:
        """By NF."""
        given = self.settings.credentials.headers
        return {nf: tuple(({"user-agent": self.settings.user_agent(nf)} | given).items()) for nf in NFS}

    def _consumer(self, workers: int) -> Consumer:
        settings, profile = self.settings, self.settings.profile
        scp = Scp(profile.scp, settings.permitted_urls, omits_via=profile.scp_omits_via) if profile.scp else None
        urls = [scp.url] if scp else settings.permitted_urls
        client = Client(urls, settings.timeout, http1=settings.http1, tls=settings.tls)
        client.observer = self._note_sent
        pacing = Pacing(profile.rate_limit and profile.rate_limit / workers, profile.longest_retry_wait)
        return Consumer(client, pacing, self.tokens.valid, scp, self._standing_headers[(*settings.nf, *NFS)[0]])
