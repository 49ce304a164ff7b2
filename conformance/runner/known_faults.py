"""The waivers and the baseline of a run: read before it starts, applied when it ends."""

from datetime import date

from conformance.files.user_records import read_user_file
from conformance.results.baseline import apply_baseline
from conformance.results.model import Results
from conformance.results.reading import read_results
from conformance.results.waivers import WaiverFile, apply_waivers
from conformance.target.settings import Settings


class KnownFaults:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._waivers = read_user_file(settings.waivers, WaiverFile) if settings.waivers else WaiverFile()
        self._baseline = read_results(settings.baseline) if settings.baseline else None

    def with_baseline_seed(self) -> Settings:
        """With the same values generated, a difference is the NF's doing and not luck."""
        if self._baseline is None or self._baseline.seed is None or "seed" in self._settings.model_fields_set:
            return self._settings
        return self._settings.model_copy(update={"seed": self._baseline.seed})

    def apply(self, results: Results) -> None:
        settings = self._settings
        apply_waivers(results, self._waivers, date.today(), is_whole_run=results.complete and not results.selection)
        if self._baseline:
            apply_baseline(results, self._baseline, apis_were_detected=not (settings.nf or settings.api))
