"""Where Hypothesis runs."""

from concurrent.futures import ThreadPoolExecutor

from hypothesis.configuration import set_hypothesis_home_dir
from platformdirs import user_cache_path

# Hypothesis would otherwise leave a folder wherever the user happens to be.
set_hypothesis_home_dir(user_cache_path("sbi-conformance") / "hypothesis")
# Hypothesis scans the whole heap for each thread that first uses it, so one thread generates for all.
GENERATOR = ThreadPoolExecutor(1)
