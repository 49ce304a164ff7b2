"""Namf_EventExposure: creating, modifying and deleting subscriptions."""

import copy
import itertools
from datetime import UTC, datetime, timedelta

import jsonpatch

from conformance.files.yaml_file import Json
from conformance.simulator.amf.event_changes import FADING, MOVING
from conformance.simulator.amf.event_reports import OF_THE_AMF, is_supported
from conformance.simulator.amf.event_watch import IDENTITIES, Watch, parse_time
from conformance.simulator.amf.paging import now
from conformance.simulator.amf.state import AmfService, AmfState, Ue
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, Store, fault, handles

BARE_ID = fault("amf-bare-subscription-id", "The AMF's subscriptionId is an identifier in place of a URI.")
NO_IMMEDIATE_REPORT = fault("amf-no-immediate-report", "The AMF ignores immediateFlag.")
UNDYING = fault("amf-reports-after-unsubscribe", "The AMF goes on reporting for a deleted subscription.")
FORGETS_GROUPS = fault("amf-forgets-group-subscriptions", "A UE context is handed over without its groups' events.")
TAKES_NONE = fault("amf-drops-moved-subscriptions", "The subscriptions that come with a UE context report nothing.")
HIDES_NEW_ID = fault("amf-hides-new-subscription-id", "The new id of a subscription that moved is not notified.")
SAME_RENEWAL = fault("amf-renews-to-one-time", "Every renewed subscription gets the very expiry time that it asks for.")
UNMUTABLE = fault("amf-ignores-muting", "The AMF notifies events of a subscription that is muted from the start.")
MUTES_ONLY_AT_FIRST = fault("amf-ignores-deactivate", "The AMF ignores a patch to DEACTIVATE.")
RETRIEVAL_UNMUTES = fault("amf-retrieval-unmutes", "After RETRIEVAL, the AMF no longer mutes the subscription.")

_DEPARTING = Ue(120, circumstance="departing")
# Stands for any UE that another AMF hands over.
_VISITOR = Ue(0)
# IERSR is feature 9 in V17.7.0 and feature 5 in V18.9.0.
_IERSR = 1 << 8 | 1 << 4
# Events whose first report needs no change to bring it about.
_REPORTED_AT_ONCE = ("LOCATION_REPORT", "PRESENCE_IN_AOI_REPORT", *OF_THE_AMF)
_LONGEST_LIFE = timedelta(days=1)
_STEPS = 10_000


class Events(AmfService):
    api = "namf-evts"
    features = 0x1FFF
    collection = "/subscriptions"

    def __init__(self, context: Context, state: AmfState) -> None:
        super().__init__(context, state)
        state.register(_DEPARTING, MOVING, FADING)
        self._watches: Store[Watch] = Store(self.collection, "SUBSCRIPTION_NOT_FOUND")
        self._staggering = itertools.cycle(range(_STEPS))
        self._follow_contexts()

    def _follow_contexts(self) -> None:
        self.state.subscription_holders.append(self._subscriptions_to)
        self.state.subscription_takers.append(self._take_over)

    def _subscriptions_to(self, ue: Ue) -> list[Json]:
        watches = (each for each in self._watches if each.single_ue or not self.context.faulty(FORGETS_GROUPS))
        return [watch.subscription for watch in watches if watch.is_about(ue)]

    def _take_over(self, subscription: Json, api_root: str) -> None:
        watch = Watch(self.context, self.state, subscription, 0, arrived=_VISITOR)
        uri = f"{api_root}/{self.api}/v1{self.collection}/{self._watches.add(watch)}"
        if not self.context.faulty(HIDES_NEW_ID):
            watch.report_on_itself({"type": "SUBSCRIPTION_ID_CHANGE", "state": {"active": True}, "subscriptionId": uri})
        if watch.options.get("repPeriod", 0) > 0 and not self.context.faulty(TAKES_NONE):
            watch.repeat()

    @handles("CreateSubscription")
    def subscribe(self, call: Call) -> Answer:
        features = self.common_features(call.body.get("supportedFeatures"))
        watch = Watch(self.context, self.state, self._granted(call.body["subscription"]), features)
        _check_target(watch)
        answer = self._watches.created(call, key := self._watches.add(watch), {"subscription": watch.subscription})
        uri = key if self.context.faulty(BARE_ID) else f"{call.api_uri}{self.collection}/{key}"
        answer.body |= {"subscriptionId": uri, "supportedFeatures": f"{features:X}"}
        answer.body |= self._start(watch, watch.subscription["eventList"])
        if watch.options["trigger"] == "CONTINUOUS":
            watch.report_changes(watch.subscription["eventList"])
        elif watch.options["trigger"] == "PERIODIC":
            watch.repeat()
        elif watch.options["trigger"] == "ONE_TIME" and "reportList" in answer.body:
            watch.subscription["options"] = {**watch.options, "expiry": now()}
        return answer

    @handles("ModifySubscription")
    def modify(self, call: Call) -> Answer:
        watch = self._watch(call)
        if watch.single_ue == _DEPARTING:
            raise Refusal(403, "UE_NOT_SERVED_BY_AMF")
        patched = {**copy.deepcopy(watch.subscription), "options": dict(watch.options)}
        for index, item in enumerate(call.body):
            self._apply(patched, item, f"/{index}")
        added = [event for event in patched["eventList"] if event not in watch.subscription["eventList"]]
        if added:
            patched["eventList"] = _supported(patched["eventList"], added)
        elif not patched["eventList"]:
            raise Refusal(400, "MANDATORY_IE_INCORRECT", "/0/path")
        watch.subscription = patched
        if call.body[0]["path"] == "/options/notifFlag" and watch.options["notifFlag"] != "DEACTIVATE":
            watch.send_stored()
        return Answer(200, {"subscription": patched, **self._start(watch, list(filter(is_supported, added)))})

    @handles("DeleteSubscription")
    def unsubscribe(self, call: Call) -> Answer:
        watch = self._watch(call)
        self._watches.remove(call.variables["subscriptionId"])
        if not self.context.faulty(UNDYING):
            watch.end()
        return Answer(204)

    def _watch(self, call: Call) -> Watch:
        key = call.variables["subscriptionId"]
        if self._watches[key].is_over:
            self._watches.remove(key).end()
        return self._watches[key]

    def _granted(self, asked: Json) -> Json:
        # Release 18's instructions are write-only, and this AMF never runs out of room.
        options = {name: value for name, value in asked.get("options", {}).items() if name != "mutingExcInstructions"}
        if options.get("trigger") == "PERIODIC" and options.get("repPeriod", 0) < 1:
            raise Refusal(400, "OPTIONAL_IE_INCORRECT", "/subscription/options")
        granted = {**asked, "eventList": _supported(asked["eventList"], asked["eventList"])}
        if "notifFlag" in options and self.context.faulty(UNMUTABLE):
            options["notifFlag"] = "ACTIVATE"
        if "expiry" in options:
            options["expiry"] = self._expiry(options["expiry"])
        return granted | ({"options": options} if options else {})

    def _expiry(self, hint: str) -> str:
        present = datetime.now(UTC)
        life = min(max(parse_time(hint) - present, timedelta()), _LONGEST_LIFE)
        # Up to a hundredth less, so that subscriptions do not all expire, and get made again, at once.
        return (present + life - life * next(self._staggering) / (100 * _STEPS)).isoformat(timespec="milliseconds")

    def _start(self, watch: Watch, events: list[Json]) -> dict[str, Json]:
        """Makes the first reports of `events`, and returns what goes into the response."""
        immediate = [
            each for each in events if each.get("immediateFlag") and not self.context.faulty(NO_IMMEDIATE_REPORT)
        ]
        reports = watch.reports(immediate, current=False)
        later = (each for each in events if each not in immediate and each["type"] in _REPORTED_AT_ONCE)
        watch.notify(watch.reports(later, current=True))
        if "subsChangeNotifyUri" in watch.subscription and watch.features & _IERSR != _IERSR:
            watch.notify(reports)
            return {}
        return {"reportList": reports} if reports else {}

    def _apply(self, subscription: Json, item: Json, pointer: str) -> None:
        path = item["path"]
        # Release 17 has an attribute for each kind of value, where later releases use `value`.
        own_name = "presenceInfo" if "/presenceInfoList/" in path else path.rpartition("/")[2]
        value = item.get(own_name, item.get("value"))
        if path.startswith("/options/"):
            if own_name in ("expiry", "notifFlag"):
                subscription["options"][own_name] = self._option(own_name, value, pointer)
            return
        if item["op"] != "remove" and not _suits(path, value):
            raise Refusal(400, "MANDATORY_IE_INCORRECT", f"{pointer}/value")
        try:
            jsonpatch.apply_patch(subscription, [{"op": item["op"], "path": path, "value": value}], in_place=True)
        except (jsonpatch.JsonPatchException, jsonpatch.JsonPointerException, TypeError):
            raise Refusal(400, "MANDATORY_IE_INCORRECT", f"{pointer}/path") from None
        if not all(_suits("/eventList/-", event) for event in subscription["eventList"]):
            raise Refusal(400, "MANDATORY_IE_INCORRECT", f"{pointer}/path")

    def _option(self, name: str, value: Json, pointer: str) -> Json:
        if name == "notifFlag":
            is_lost = {"DEACTIVATE": MUTES_ONLY_AT_FIRST, "RETRIEVAL": RETRIEVAL_UNMUTES}.get(str(value))
            return "ACTIVATE" if is_lost and self.context.faulty(is_lost) else value
        try:
            granted = self._expiry(value)
            return value if self.context.faulty(SAME_RENEWAL) else granted
        except (ValueError, TypeError, AttributeError):
            raise Refusal(400, "MANDATORY_IE_INCORRECT", f"{pointer}/value") from None


class SetEvents(Events):
    """Release 19's subscriptions for a whole AMF set, of which this AMF is the only member."""

    collection = "/set-subscriptions"

    def _follow_contexts(self) -> None:
        """A subscription of the set is no part of a UE's context."""

    @handles("CreateAMFSetLevelBulkSubscription")
    def subscribe(self, call: Call) -> Answer:
        return super().subscribe(call)

    @handles("ModifyAMFSetLevelBulkSubscription")
    def modify(self, call: Call) -> Answer:
        return super().modify(call)

    @handles("DeleteAMFSetLevelBulkSubscription")
    def unsubscribe(self, call: Call) -> Answer:
        return super().unsubscribe(call)


def _check_target(watch: Watch) -> None:
    subscription = watch.subscription
    if any(name in subscription for name in IDENTITIES):
        if watch.single_ue is None:
            raise Refusal(403, "UE_NOT_SERVED_BY_AMF")
        if watch.single_ue.circumstance == "refused":
            raise Refusal(403, "UNSPECIFIED")
    elif not ("groupId" in subscription or subscription.get("anyUE")):
        raise Refusal(400, "MANDATORY_IE_INCORRECT", "/subscription")


def _supported(events: list[Json], requested: list[Json]) -> list[Json]:
    if not any(map(is_supported, requested)):
        raise Refusal(501, "UNSUPPORTED_EVENT_TYPE")
    return list(filter(is_supported, events))


def _suits(path: str, value: Json) -> bool:
    """From Release 18 on, the schema lets `value` be anything."""
    if path.endswith("List"):
        return isinstance(value, list) and bool(value) and all(isinstance(each, str) for each in value)
    return isinstance(value, dict) and ("/presenceInfoList/" in path or isinstance(value.get("type"), str))
