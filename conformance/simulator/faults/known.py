"""Every fault that can be switched on."""

import difflib
import pkgutil
from collections.abc import Iterable
from importlib import import_module

from conformance.errors import InputError
from conformance.simulator import faults
from conformance.simulator.service import FAULTS, Fault
from conformance.spec.nfs import NFS


def known_faults() -> dict[str, Fault]:
    """A fault is declared when its module is imported."""
    for module in pkgutil.iter_modules(faults.__path__):
        import_module(f"{faults.__name__}.{module.name}")
    simulator = import_module(faults.__name__.rpartition(".")[0])
    for module in pkgutil.iter_modules(simulator.__path__):
        if module.name in NFS:
            import_module(f"{simulator.__name__}.{module.name}.services")
    return dict(sorted(FAULTS.items()))


def check_fault_names(names: Iterable[str]) -> None:
    for name in names:
        if name not in known_faults():
            close = difflib.get_close_matches(name, FAULTS, n=1)
            hint = f" Did you mean {close[0]}?" if close else ""
            raise InputError(f"There is no fault named {name!r}.{hint} `--list-faults` prints them all.")
