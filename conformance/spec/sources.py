"""The OpenAPI files that a run may read, found by name and parsed on first use."""

import re
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from conformance.bundled import SPECS
from conformance.errors import InputError
from conformance.spec.errata import apply_errata
from conformance.spec.nfs import NFS
from conformance.spec.yaml_file import Json, read_yaml

_SERVER_URL = re.compile(rb"url:\s*['\"]?\{apiRoot\}/(n(?:%b)-[a-z0-9-]+)/v\d" % "|".join(NFS).encode())
_HEAD_OCTETS = 4096


class Sources:
    """Where two paths hold a file of the same name, the later path wins."""

    def __init__(self, paths: Sequence[Path] = ()) -> None:
        self.is_built_in = not paths
        self._paths = list(paths) or [SPECS / "openapi"]
        self._files = {file.name: file for path in self._paths for file in _yaml_files(path)}
        self._documents: dict[str, Json] = {}
        self.errata: dict[str, list[str]] = {}

    @cached_property
    def api_files(self) -> dict[str, str]:
        """The file of each API, by apiName."""
        found = {}
        for name, path in self._files.items():
            with path.open("rb") as file:
                if server := _SERVER_URL.search(file.read(_HEAD_OCTETS)):
                    found[server[1].decode()] = name
        if not found:
            raise InputError(
                f"No API of a supported NF is described in {', '.join(map(str, self._paths))}. "
                "Point --specs at a folder with files such as TS29521_Nbsf_Management.yaml."
            )
        return dict(sorted(found.items()))

    def origin(self, name: str) -> str:
        return "built-in" if self.is_built_in else str(self._files[name])

    def document(self, name: str) -> Json | None:
        """The corrected content of a file, or None if there is no such file."""
        if name not in self._documents and name in self._files:
            document = read_yaml(self._files[name])
            if not isinstance(document, dict):
                raise InputError(f"{self._files[name]} is not an OpenAPI document. Replace it with 3GPP's.")
            self.errata[name] = apply_errata(name, document)
            self._documents[name] = document
        return self._documents.get(name)


def _yaml_files(path: Path) -> list[Path]:
    if path.is_dir():
        return sorted(file for file in path.iterdir() if file.suffix in (".yaml", ".yml") and file.is_file())
    if not path.exists():
        raise InputError(f"--specs {path}: no such file or folder. Check the path.")
    return [path]
