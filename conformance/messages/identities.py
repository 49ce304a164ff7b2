"""Identities from test ranges, distinct between cases, workers and runs."""

import random
import uuid
from collections import Counter
from datetime import UTC, datetime, timedelta
from functools import cached_property
from ipaddress import IPv6Address, IPv6Network

from conformance.files.yaml_file import Json

# Two of RFC 5737's three blocks. The third, 192.0.2.0/24, is for peers and generated values.
_UE_NETWORKS = ("198.51.100", "203.0.113")


class Numbers:
    """Hands out each number of a range in turn, from a start that depends on the run."""

    def __init__(self, run_id: str, worker: int = 0, workers: int = 1) -> None:
        self._run_id = run_id
        self._worker = worker
        self._workers = workers
        self._starts: dict[str, int] = {}
        self._used: Counter[str] = Counter()

    def take(self, purpose: str, size: int) -> int:
        share = max(size // self._workers, 1)
        if purpose not in self._starts:
            self._starts[purpose] = random.Random(f"{self._run_id}/{purpose}").randrange(share)
        self._used[purpose] += 1
        return ((self._starts[purpose] + self._used[purpose]) % share * self._workers + self._worker) % size


class Ue:
    """A subscriber that no lab has. Each identity is taken when it is first used."""

    def __init__(self, numbers: Numbers) -> None:
        self._numbers = numbers

    @cached_property
    def supi(self) -> str:
        # Labs number their own subscribers from zero, so these start with 9.
        return f"imsi-001019{self._numbers.take('supi', 10**9):09}"

    @cached_property
    def gpsi(self) -> str:
        # Country code 999 is not assigned.
        return f"msisdn-999{self._numbers.take('gpsi', 10**9):09}"

    @cached_property
    def guti(self) -> str:
        # The last AMF ID of the test PLMN, so that no AMF of a lab has handed it out.
        return f"5g-guti-00101ffffff{self._numbers.take('tmsi', 16**8):08x}"

    @cached_property
    def ipv4(self) -> str:
        network, host = divmod(self._numbers.take("ipv4", 254 * len(_UE_NETWORKS)), 254)
        return f"{_UE_NETWORKS[network]}.{host + 1}"

    @cached_property
    def ip_domain(self) -> str:
        """Keeps apart two runs that happen to use one of the few IPv4 addresses at once."""
        return f"domain-{self._numbers.take('domain', 16**8):08x}"

    @cached_property
    def _ipv6_base(self) -> int:
        return int(IPv6Address("2001:db8:1000::")) + (self._numbers.take("ipv6", 0xE00000) << 72)

    @property
    def ipv6_delegation(self) -> str:
        """A /56 that contains `ipv6_prefix`."""
        return str(IPv6Network((self._ipv6_base, 56)))

    @property
    def ipv6_prefix(self) -> str:
        """A /64 that contains `ipv6_address`."""
        return str(IPv6Network((self._ipv6_base, 64)))

    @property
    def ipv6_address(self) -> str:
        return f"{IPv6Address(self._ipv6_base + 1)}/128"

    @property
    def delegated_ipv6_address(self) -> str:
        """Inside `ipv6_delegation`, outside `ipv6_prefix`."""
        return f"{IPv6Address(self._ipv6_base + (1 << 64) + 1)}/128"

    @cached_property
    def mac(self) -> str:
        # A locally administered address, with a letter so that it has another spelling.
        return "0a-" + self._numbers.take("mac", 256**5).to_bytes(5).hex("-")


class Mbs:
    """An MBS session that no lab has."""

    def __init__(self, numbers: Numbers, plmn: Json) -> None:
        self._numbers = numbers
        self._plmn = plmn

    @cached_property
    def tmgi(self) -> Json:
        # High, since NFs tend to allocate from the bottom, and with a letter so that it has another spelling.
        service = 0xA00000 + self._numbers.take("tmgi", 0x5FFFFF)
        return {"mbsServiceId": f"{service:06X}", "plmnId": self._plmn}

    @cached_property
    def ssm(self) -> Json:
        source, group = divmod(self._numbers.take("ssm", 254 * 254), 254)
        return {
            "sourceIpAddr": {"ipv4Addr": f"192.0.2.{source + 1}"},
            # RFC 5771's block for documentation.
            "destIpAddr": {"ipv4Addr": f"233.252.0.{group + 1}"},
        }


class Fresh:
    """Names that are new in each case."""

    def __init__(self, numbers: Numbers) -> None:
        self._numbers = numbers

    @cached_property
    def name(self) -> str:
        # No leading digit: some NFs read `2-unknown` as resource 2.
        return f"test-{self._numbers.take('name', 16**10):010x}"

    @cached_property
    def hex(self) -> str:
        return f"{self._numbers.take('hex', 16**12):012X}"

    @cached_property
    def uuid(self) -> str:
        return str(uuid.UUID(int=self._numbers.take("uuid", 2**128), version=4))


class Clock:
    """Times as DateTime strings, counted from when a case first asks: it may have had to wait for its UE."""

    @cached_property
    def _now(self) -> datetime:
        return datetime.now(UTC)

    def after(self, seconds: float) -> str:
        return f"{self._now + timedelta(seconds=seconds):%Y-%m-%dT%H:%M:%SZ}"

    @property
    def an_hour_ago(self) -> str:
        return self.after(-3600)

    @property
    def now(self) -> str:
        return self.after(0)

    @property
    def in_an_hour(self) -> str:
        return self.after(3600)

    @property
    def in_two_hours(self) -> str:
        return self.after(7200)

    @property
    def in_three_hours(self) -> str:
        return self.after(10800)
