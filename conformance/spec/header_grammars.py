"""The forms of header values: the custom headers of TS 29.500 clause 5.2.3, and standard ones of clause 5.2.2.2.

Each takes what V17.16.0 or V18.8.0 permits. Later releases add parameters, so an unknown one is accepted if it is
well-formed, and so is any order.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from conformance.spec.citations import cite
from conformance.spec.validation import UUID


@dataclass(frozen=True)
class Form:
    words: str
    pattern: str

    def fits(self, text: str) -> bool:
        # Literals in ABNF are case-insensitive.
        return re.fullmatch(self.pattern, text, re.ASCII | re.IGNORECASE) is not None

    def lack(self, text: str) -> str | None:
        return None if self.fits(text) else self.words


# Clause 5.2.3.1: `%` only starts an escape.
_TOKEN = r"(?:[\w!#$&'*+.^`|~-]|%[0-9a-f]{2})+"
_QUOTED = r'"(?:[^"\\]|\\.)*"'
_URI = r"[a-z][a-z0-9+.-]*:[\w!#$%&'()*+,./:;=?@\[\]~-]*"
_PATH = r"/[\w!$%&'()*+,./:;=@~-]*"
_API_ROOT = rf"https?://(?:\[[\w:.]+\]|[\w!$%&'()*+,.;=~-]+)(?::\d*)?(?:{_PATH})?"
_DAY, _MONTH = "(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)", "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_DAY_NUMBER, _HOUR, _MINUTE, _SECOND = r"(?:0[1-9]|[12]\d|3[01])", r"(?:[01]\d|2[0-3])", r"[0-5]\d", r"(?:[0-5]\d|60)"
_TIME = f"{_HOUR}:{_MINUTE}:{_SECOND}"
_DATE = rf"{_DAY}, {_DAY_NUMBER} {_MONTH} \d{{4}}"
# RFC 5322 allows a space or a comment between any two of its fields.
_GAP = r"(?: |\((?:[^()]|\([^()]*\))*+\))*+"
_MAIL_DATE = _GAP.join(
    (
        "",
        f"(?:{_DAY}{_GAP},)?",
        f"(?:{_DAY_NUMBER}|[1-9])",
        _MONTH,
        r"\d{2,4}",
        _HOUR,
        ":",
        _MINUTE,
        f"(?::{_GAP}{_SECOND})?",
        r"(?:[+-]\d{4}|UT|GMT|[ECMP][SD]T|[A-IK-Z])",
        "",
    )
)
_CODING = rf"(?:{_TOKEN})(?: ?; ?q=(?:0(?:\.\d{{0,3}})?|1(?:\.0{{0,3}})?))?"
_CODINGS = f"{_CODING}(?: ?, ?{_CODING})*"

HTTP_DATE = Form(
    "an HTTP date, such as Sun, 06 Nov 1994 08:49:37 GMT",
    rf"{_DATE} {_TIME} GMT|(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day, {_DAY_NUMBER}-{_MONTH}-\d\d {_TIME} GMT"
    rf"|{_DAY} {_MONTH} (?:{_DAY_NUMBER}| ?[1-9]) {_TIME} \d{{4}}",
)
_A_TOKEN = Form("a token", _TOKEN)
_ANY_VALUE = Form("a token or a quoted string", f"{_TOKEN}|{_QUOTED}")
_TOKENS = Form("tokens joined by ` & `", f"{_TOKEN}(?: {_TOKEN})*")
_A_UUID = Form("a UUID", UUID)
_BOOLEAN = Form("true or false", "true|false")
_TRUE = Form("true", "true")
_PERCENT = Form("0% to 100%", r"(?:100|[1-9]?\d)%")
_TIMESTAMP = Form('a quoted date, such as "Tue, 04 Feb 2020 08:49:37 GMT"', f'"{_MAIL_DATE}"')
_QUOTED_URI = Form("a quoted URI", f'"{_URI}"')
_PREFIX = Form("a quoted path", f'"{_PATH}"')
# An example in V18.8.0 has no quotes.
_CALLBACK_ROOT = Form("a quoted apiRoot", f'"{_API_ROOT}"|{_API_ROOT}')
_JWT = Form("a JWT in three parts", r"[\w-]+\.[\w-]+\.[\w-]+")
_SCOPES = Form("scopes with a space between them", r"[!#-\[\]-~]+(?: [!#-\[\]-~]+)*")

# A `,` or `;` in a quoted string or an unquoted URI separates nothing. A string may lack its closing quote.
_PIECE = re.compile(rf'{_QUOTED}?|\b(?:nr=|Callback-Uri: ?(?!"))\S*[^\s;,]|.', re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True)
class Parameters:
    """Named values with `;` between them."""

    forms: Mapping[str, Form] = field(default_factory=dict)
    # One name of each group has to be there.
    needs: tuple[tuple[str, ...], ...] = ()
    # The same, by a `name` or `name=value` that is there.
    then_needs: Mapping[str, tuple[tuple[str, ...], ...]] = field(default_factory=dict)
    at_most_one: tuple[str, ...] = ()
    sign: str = "="
    # The header may hold several such sets, with `,` between them.
    is_list: bool = False
    others: Form = _ANY_VALUE

    def lack(self, text: str) -> str | None:
        return next((lack for element in self._elements(text) for lack in self._lacks(element)), None)

    def sets(self, text: str) -> list[dict[str, str]]:
        """Of a well-formed value. Names are in lower case, and of a repeated one the last counts."""
        split = ((each.partition(self.sign) for each in _split(element, ";")) for element in self._elements(text))
        return [{name.strip().lower(): value.strip() for name, _, value in parameters} for parameters in split]

    def _elements(self, text: str) -> list[str]:
        return ([each for each in _split(text, ",") if each] if self.is_list else None) or [text]

    def _lacks(self, element: str) -> Iterator[str]:
        forms = {name.lower(): form for name, form in self.forms.items()}
        present: set[str] = set()
        for parameter in _split(element, ";"):
            name, sign, value = (each.strip() for each in parameter.partition(self.sign))
            if not sign or not _A_TOKEN.fits(name):
                yield f"parameters of the form name{self.sign}value"
            elif lack := forms.get(name.lower(), self.others).lack(value):
                yield f"{lack} as {name[:40]}"
            present |= {name.lower(), f"{name}={value}".lower()}
        further = (group for sign, groups in self.then_needs.items() if sign.lower() in present for group in groups)
        for group in (*self.needs, *further):
            if not any(name.lower() in present for name in group):
                yield f"a parameter {' or '.join(group)}"
        if len(together := [name for name in self.at_most_one if name.lower() in present]) > 1:
            yield f"only one of {' and '.join(together)}"


def _split(text: str, separator: str) -> list[str]:
    parts: list[list[str]] = [[]]
    for piece in _PIECE.findall(text):
        if piece == separator:
            parts.append([])
        else:
            parts[-1].append(piece)
    return ["".join(part).strip() for part in parts]


@dataclass(frozen=True)
class Grammar:
    name: str
    clause: str
    value: Form | Parameters
    # An SCP that relays the message may have written it.
    by_scp: bool = False
    is_secret: bool = False

    def lack(self, text: str) -> str | None:
        """What the value should have, or None if it is well-formed."""
        return self.value.lack(_squeezed(text))

    def sets(self, text: str) -> list[dict[str, str]]:
        """The parameters, if the header has such and is well-formed."""
        return self.value.sets(_squeezed(text)) if isinstance(self.value, Parameters) and not self.lack(text) else []


def _squeezed(text: str) -> str:
    return re.sub("[ \t]+", " ", text).strip(" ")


_ENTITIES = dict.fromkeys(("nfinst", "nfset", "nfservinst", "nfserviceset"), _A_TOKEN)
_BINDING = _ENTITIES | {
    "bl": Form("nf-instance, nf-set, nfservice-instance or nfservice-set", "nf(?:service)?-(?:instance|set)"),
    **dict.fromkeys(("nfinst", "backupamfinst"), _A_UUID),
    "callback-uri-prefix": _PREFIX,
}
_BINDING_LEVELS = {
    "bl=nf-instance": (("nfinst",),),
    "bl=nf-set": (("nfset",),),
    "bl=nfservice-instance": (("nfservinst",), ("nfinst", "nfserviceset")),
    "bl=nfservice-set": (("nfserviceset",),),
}
_PRODUCER_SCOPES = ("NF-Instance", "NF-Set", "NF-Service-Instance", "NF-Service-Set")
_LOAD_SCOPES = (*_PRODUCER_SCOPES, "SCP-FQDN", "SEPP-FQDN")
_OVERLOAD_SCOPES = (*_LOAD_SCOPES, *(name.replace("NF", "NFC") for name in _PRODUCER_SCOPES), "Callback-Uri")
_CONTROL = {
    **dict.fromkeys(_OVERLOAD_SCOPES, _A_TOKEN),
    **dict.fromkeys(("NF-Instance", "NFC-Instance", "NF-Inst"), _A_UUID),
    **dict.fromkeys(("S-NSSAI", "DNN"), _TOKENS),
    "Timestamp": _TIMESTAMP,
    "Period-of-Validity": Form("seconds, such as 75s", r"\d+s"),
    "Overload-Reduction-Metric": _PERCENT,
    "Load-Metric": _PERCENT,
    "Relative-Capacity": Form("0% to 100%", r"(?:100|\d\d?)%"),
    # Early versions of Release 18 have no quotes here.
    "Callback-Uri": Form("URIs joined by ` & `", f'"?{_URI}"?(?: & "?{_URI}"?)*'),
}
_SLICE_AND_DNN = {"S-NSSAI": (("DNN",),), "DNN": (("S-NSSAI",),)}
_NOT_SELECTED = tuple(f"not-select-{name}" for name in _ENTITIES)
_NRF_URIS = dict.fromkeys(("nnrf-disc", "nnrf-nfm", "nnrf-oauth2"), _QUOTED_URI)
_URI_OR_NAMES = Form("a quoted URI or service names", f"{_QUOTED_URI.pattern}|{_TOKENS.pattern}")
_CORRELATION = r"[\w!#$%&'*+.^`|~]+-[\w!#$%&'*+.^`|~@-]+"
_DIRECTIVE = rf'(?:max-age=(?:\d+|"\d+")|(?!max-age(?![\w-])){_TOKEN}(?:=(?:{_TOKEN}|{_QUOTED}))?)'


def _custom(name: str, clause: str, value: Form | Parameters, *, by_scp: bool = False, secret: bool = False) -> Grammar:
    return Grammar(f"3gpp-Sbi-{name}", cite("29.500", f"5.2.3.{clause}"), value, by_scp, secret)


def _standard(name: str, value: Form, *, by_scp: bool = False) -> Grammar:
    return Grammar(name, cite("29.500", "5.2.2.2-2"), value, by_scp)


_ALL = (
    Grammar("Date", f"{cite('29.500', '5.2.2.1')}; RFC 9110 clause 6.6.1", HTTP_DATE, by_scp=True),
    _standard("Last-Modified", HTTP_DATE),
    _standard("Age", Form("seconds", r"\d+"), by_scp=True),
    _standard("ETag", Form('a quoted tag, such as "xyz" or W/"xyz"', r'(?:W/)?"[^" ]*"')),
    _standard("Cache-Control", Form("directives, such as max-age=60", f"(?:{_DIRECTIVE}(?: ?, ?{_DIRECTIVE})*)?")),
    _custom("Message-Priority", "2.2", Form("0 to 31", r"3[01]|[12]?\d")),
    _custom(
        "Callback", "2.3", Form("a callback type, then at most `; apiversion=N`", r"[\w-]+(?: ?; ?apiversion=\d*)?")
    ),
    _custom("Target-apiRoot", "2.4", Form("an http or https apiRoot", _API_ROOT), by_scp=True),
    _custom("Routing-Binding", "2.5", Parameters(_BINDING, (("bl",),), _BINDING_LEVELS)),
    _custom(
        "Binding",
        "2.6",
        Parameters(
            _BINDING
            | {"recoverytime": _TIMESTAMP, "nr": Form("a URI", _URI), "group": _BOOLEAN, "no-redundancy": _TRUE},
            (("bl",),),
            _BINDING_LEVELS | {"oldgroupid": (("groupid",),)},
            is_list=True,
        ),
    ),
    _custom("Producer-Id", "2.8", Parameters(_ENTITIES | {"nfinst": _A_UUID}, (("nfinst",),)), by_scp=True),
    _custom(
        "Oci",
        "2.9",
        Parameters(
            _CONTROL,
            (("Timestamp",), ("Period-of-Validity",), ("Overload-Reduction-Metric",), _OVERLOAD_SCOPES),
            _SLICE_AND_DNN,
            _OVERLOAD_SCOPES,
            sign=":",
            is_list=True,
            others=Form("a value", ".+"),
        ),
        by_scp=True,
    ),
    _custom(
        "Lci",
        "2.10",
        Parameters(
            _CONTROL,
            (("Timestamp",), ("Load-Metric",), _LOAD_SCOPES),
            _SLICE_AND_DNN | {"S-NSSAI": (("DNN",), ("Relative-Capacity",))},
            _LOAD_SCOPES,
            sign=":",
            is_list=True,
            others=Form("a value", ".+"),
        ),
        by_scp=True,
    ),
    _custom("Client-Credentials", "2.11", _JWT, secret=True),
    _custom("Nrf-Uri", "2.12", Parameters(_NRF_URIS, sign=":", others=_URI_OR_NAMES), by_scp=True),
    _custom("Target-Nf-Id", "2.13", Parameters(_ENTITIES | {"nfinst": _A_UUID}, (("nfinst",),)), by_scp=True),
    _custom(
        "Max-Forward-Hops",
        "2.14",
        Form("0 to 99, then `; nodetype=scp`", rf"[1-9]?\d ?; ?nodetype={_TOKEN}"),
        by_scp=True,
    ),
    _custom(
        "Originating-Network-Id",
        "2.15",
        Form(
            "MCC-MNC or MCC-MNC-NID, then at most `; src: SCP-<FQDN>` or `; src: SEPP-<FQDN>`",
            r"\d{3}-\d{2,3}(?:-[0-9a-f]{11})?(?: ?; ?src: ?(?:SCP|SEPP)-[a-z0-9.-]{4,})?",
        ),
        by_scp=True,
    ),
    _custom("Access-Scope", "2.16", _SCOPES),
    _custom(
        "Access-Token", "2.17", Form("a scheme and its credentials", f"{_TOKEN}(?: .+)?"), by_scp=True, secret=True
    ),
    _custom(
        "Target-Nf-Group-Id",
        "2.19",
        Parameters({"nfgid": Form("a quoted token", f'"{_TOKEN}"')}, (("nfgid",),)),
        by_scp=True,
    ),
    _custom("Nrf-Uri-Callback", "2.20", Parameters(_NRF_URIS, sign=":", others=_URI_OR_NAMES)),
    _custom(
        "NF-Peer-Info",
        "2.21",
        Parameters(
            needs=(("srcinst", "srcscp", "srcsepp"),),
            then_needs={"srcservinst": (("srcinst",),), "dstservinst": (("dstinst",),)},
            others=_A_TOKEN,
        ),
        by_scp=True,
    ),
    _custom("Source-NF-Client-Credentials", "2.22", _JWT, secret=True),
    _custom(
        "Sender-Timestamp",
        "3.2",
        Form(
            "a date with milliseconds, such as Sun, 04 Aug 2019 08:49:37.845 GMT",
            rf"{_DATE} {_HOUR}:{_MINUTE}(?::{_SECOND})?\.\d{{3}} GMT",
        ),
    ),
    _custom("Max-Rsp-Time", "3.3", Form("one to five digits", r"\d{1,5}")),
    _custom(
        "Correlation-Info", "3.4", Form("identifiers of the form type-value", f"{_CORRELATION}(?: ?; ?{_CORRELATION})*")
    ),
    _custom(
        "Alternate-Chf-Id",
        "3.5",
        Form("nfinst=<UUID>, then `; primary` or `; secondary`", f"nfinst={UUID} ?; ?(?:primary|secondary)"),
    ),
    _custom("Notif-Accepted-Encoding", "3.6", Form("content codings, each with at most a weight", f"(?:{_CODINGS})?")),
    _custom(
        "Consumer-Info",
        "3.7",
        Parameters(
            {
                "service": Form("a service name", r"[\w-]+"),
                "apiversion": Form("major versions in brackets", r"\( ?(?:[1-9]\d*(?: [1-9]\d*)* ?)?\)"),
                "supportedfeatures": Form("hexadecimal digits", "[0-9a-f]*"),
                "acceptencoding": Form("quoted content codings", f'"(?:{_CODINGS})?"'),
                "callback-uri-prefix": _PREFIX,
                "intraPlmnCallbackRoot": _CALLBACK_ROOT,
                "interPlmnCallbackRoot": _CALLBACK_ROOT,
                "intermediate-nf": _TRUE,
            },
            (("service",), ("apiversion",)),
            is_list=True,
        ),
    ),
    _custom("Response-Info", "3.8", Parameters(), by_scp=True),
    _custom(
        "Selection-Info",
        "3.10",
        Parameters({"reselection": _BOOLEAN, **dict.fromkeys(_NOT_SELECTED, _A_TOKEN)}, is_list=True),
    ),
    _custom("Interplmn-Purpose", "3.11", Form("a purpose, a colon and a token", f"{_TOKEN}: ?{_TOKEN}")),
    _custom("Request-Info", "3.12", Parameters(), by_scp=True),
    _custom("Retry-Info", "3.13", Form("no-retries", "no-retries")),
    _custom("Other-Access-Scopes", "3.14", _SCOPES),
)
GRAMMARS = {each.name.lower(): each for each in _ALL}


def parameters_in(name: str, headers: Iterable[tuple[str, str]]) -> list[dict[str, str]]:
    """Each set of parameters in the well-formed headers of this name."""
    grammar = GRAMMARS[name.lower()]
    return [each for key, value in headers if key.lower() == name.lower() for each in grammar.sets(value)]
