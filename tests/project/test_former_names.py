"""Programs that were written against an earlier release's modules."""

from importlib import import_module

import pytest

from conformance.former_names import MOVED


@pytest.mark.parametrize("former", MOVED)
def test_a_moved_module_is_found_by_its_former_name(former):
    assert import_module(f"conformance.{former}") is import_module(f"conformance.{MOVED[former]}")


def test_a_name_that_never_existed_is_not_found():
    with pytest.raises(ModuleNotFoundError):
        import_module("conformance.engine.no_such_module")
