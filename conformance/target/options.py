"""The options of a run, shared by the command line and the pytest plugin."""

from dataclasses import dataclass
from pathlib import Path

from conformance.spec.nfs import NFS


@dataclass(frozen=True)
class Option:
    name: str
    help: str
    metavar: str | None = None
    kind: type = str
    multiple: bool = False

    @property
    def key(self) -> str:
        return self.name.replace("-", "_")

    @property
    def pytest_flag(self) -> str:
        """pytest has its own `--nf` and `--strict`, so every flag gets a prefix there."""
        return "--nf-type" if self.name == "nf" else f"--nf-{self.name}"


RUN_OPTIONS = (
    Option("profile", "A YAML file that describes the NF and its lab.", "FILE", Path),
    Option("nf", "Test every API of this NF.", "|".join(NFS), multiple=True),
    Option("api", "Test this API, such as nbsf-management.", "NAME", multiple=True),
    Option("isolation", "Play the NF's neighbours and, at this address, its NRF.", "HOST:PORT"),
    Option("nrf", "Read the NF's URL, APIs and lab values from the NRF with this apiRoot.", "URL"),
    Option("case", "Run only the cases whose id matches.", "GLOB", multiple=True),
    Option("specs", "3GPP's YAML files, folders or archives, or imported tables.", "PATH", Path, multiple=True),
    Option("release", "The 3GPP release that the NF claims; uses the files from `specs fetch`.", "N", int),
    Option("examples", "Requests generated per property case; 0 leaves them out. Default 10.", "N", int),
    Option("seed", "Repeat the generated values of an earlier run.", "N", int),
    Option("timeout", "How long to wait for each response. Default 5.", "SECONDS", float),
    Option("out", "Where to write the results and reports. Default reports.", "DIR", Path),
    Option("har", "Also write every exchange, with secrets masked, to traffic.har.", kind=bool),
    Option("token", "An OAuth2 access token to send with every request.", "TOKEN"),
    Option("ca", "The CAs to trust, in place of the system's.", "FILE", Path),
    Option("cert", "The client certificate: PEM or PKCS#12. Its passphrase is read from SBI_PASSPHRASE.", "FILE", Path),
    Option("key", "The client certificate's key, if it is in a file of its own.", "FILE", Path),
    Option("server-name", "The name in the server's certificate, if it is not the URL's host.", "NAME"),
    Option("insecure", "Do not verify the server's certificate. The report says so.", kind=bool),
    Option("scp", "Send every request through the SCP with this apiRoot.", "URL"),
    Option("header", "Add this header to every request.", "'NAME: VALUE'", multiple=True),
    Option("rate-limit", "Send at most this many requests per second.", "N", float),
    Option("waivers", "A YAML file of known faults that are not to fail the run.", "FILE", Path),
    Option("baseline", "Fail only on what this earlier results.json did not have.", "RESULTS", Path),
    Option("strict", "Count a broken 'should' as a failure.", kind=bool),
    Option("min-coverage", "Give no verdict if a smaller share of the cases was tested.", "PERCENT", float),
    Option("verbose", "Print every defect in full, with the command that repeats it.", kind=bool),
    Option("destructive", "Also run the cases that can hurt the lab's other users.", kind=bool),
    Option("http1", "Speak HTTP/1.1, for an NF behind a gateway.", kind=bool),
)
