"""Prints licenses/THIRD-PARTY.txt: the notices of the crates that the wheel links.

It fails if one has a licence that pyproject.toml does not declare.
"""

from __future__ import annotations

import json
import pathlib
import re
import subprocess
import sys

ROOT = pathlib.Path(__file__).resolve().parents[2]
PLATFORMS = ["x86_64-unknown-linux-gnu", "aarch64-apple-darwin"]

# Where a crate gives a choice, we take the first of these that it offers.
PREFERRED = ["Apache-2.0", "MIT"]
# The package holds one copy of each of these, which serves every crate.
SHIPPED = {"Apache-2.0", "LGPL-3.0-or-later"}

OPENING = """\
The compiled program holds the following work of others. The source holds none of it.
crates/python/notices.py writes this file.

GMP and MPFR are Copyright Free Software Foundation, Inc. The crates rug and gmp-mpfr-sys, which
carry them, are Copyright Trevor Spiteri. All four are linked statically, and are under the GNU
Lesser General Public License, version 3 or later. That is LGPL-3.0.txt, which adds permissions
to GPL-3.0.txt. To use a changed version of one, build our source archive with a [patch] for its
crate in Cargo.toml.

Cargo.lock in that archive has the version of each crate, and `cargo vendor` fetches its source.
Where a crate gives a choice of licences, the one that we take is named. Apache-2.0 is in
LICENSE-APACHE.
"""


def cargo(*words: str) -> str:
    return subprocess.check_output(["cargo", *words, "--locked"], cwd=ROOT, encoding="utf-8")


def linked_crates() -> list[tuple[str, str, pathlib.Path]]:
    """The name, the licence expression and the folder of each."""
    tree = cargo(
        *"tree --package=thue-mahler-python --edges=normal,no-proc-macro --prefix=none".split(),
        *(f"--target={platform}" for platform in PLATFORMS),
    )
    linked = set(re.findall(r"^(\S+) v(\S+)", tree, re.MULTILINE))
    filters = (f"--filter-platform={platform}" for platform in PLATFORMS)
    return sorted(
        (crate["name"], crate["license"], pathlib.Path(crate["manifest_path"]).parent)
        for crate in json.loads(cargo("metadata", "--format-version=1", *filters))["packages"]
        if crate["source"] and (crate["name"], crate["version"]) in linked
    )


def licences_taken(expression: str) -> list[str]:
    """One licence for each term of the conjunction."""
    taken = []
    for term in expression.replace("+", "-or-later").split(" AND "):
        offered = re.split(" OR |/", term.strip("()"))
        taken.append(next((name for name in PREFERRED if name in offered), offered[0]))
    return taken


def notices(folder: pathlib.Path, licences: list[str]) -> list[str]:
    """The texts that must go with a crate, beyond those that are shipped."""
    is_shipped = set(licences) <= SHIPPED
    wanted = "NOTICE" if is_shipped else "NOTICE|COPYRIGHT|LICEN[CS]E(?!.APACHE)"
    files = [file for file in folder.iterdir() if re.match(wanted, file.name, re.IGNORECASE)]
    # The C library inside a crate has its own.
    files += [] if is_shipped else folder.glob("c_src/*/*/LICENSE")
    return [file.read_text(encoding="utf-8").strip() for file in sorted(files) if file.is_file()]


def main() -> None:
    project = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    declared = re.findall(r"[\w.-]+", re.findall(r'^license = "(.*)"', project, re.MULTILINE)[0])
    lines: set[str] = set()
    crates_of_text: dict[str, set[str]] = {}
    for name, expression, folder in linked_crates():
        licences = licences_taken(expression)
        if not set(licences) <= set(declared):
            sys.exit(f"{name} is under {expression}, which pyproject.toml does not declare")
        lines.add(f"{name}: {' AND '.join(licences)}")
        for text in notices(folder, licences):
            crates_of_text.setdefault(text, set()).add(name)
    parts = [OPENING, "\n".join(sorted(lines))]
    for text, names in crates_of_text.items():
        parts.append(f"\n{'=' * 79}\n{', '.join(sorted(names))}\n\n{text}")
    sys.stdout.buffer.write("\n".join([*parts, ""]).encode())


if __name__ == "__main__":
    main()
