#!/usr/bin/env python3
"""Write the licences of the crates that are linked into ifcpass: licences.py METADATA.json OUTPUT.txt

METADATA is the output of `cargo metadata --format-version 1 --filter-platform TARGET`.
"""
import collections
import json
import pathlib
import re
import sys
from typing import Any

Package = dict[str, Any]

LICENCE_FILE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
PREFACE = """ifcpass contains the crates below, unchanged. Each is under its own licence, and its source is at the address
given. The texts follow the list; a text that several crates share stands once.
"""


def linked_packages(metadata: dict[str, Any]) -> list[Package]:
    """What the root depends on at any depth, without what only tests or build scripts use."""
    nodes = {node["id"]: node for node in metadata["resolve"]["nodes"]}
    found: set[str] = set()
    waiting = [metadata["resolve"]["root"]]
    while waiting:
        for dependency in nodes[waiting.pop()]["deps"]:
            if any(use["kind"] is None for use in dependency["dep_kinds"]) and dependency["pkg"] not in found:
                found.add(dependency["pkg"])
                waiting.append(dependency["pkg"])
    packages = [package for package in metadata["packages"] if package["id"] in found]
    return sorted(packages, key=lambda package: (package["name"], package["version"]))


def licence_texts(package: Package) -> list[str]:
    """The licence files in a crate's root, and in a folder there that is named like one."""
    root = pathlib.Path(package["manifest_path"]).parent
    paths = {path for path in root.iterdir() if LICENCE_FILE.match(path.name)}
    paths |= {inner for path in paths if path.is_dir() for inner in path.iterdir()}
    if package["license_file"]:
        paths.add(root / package["license_file"])
    return [path.read_text("utf-8", errors="replace").strip() for path in sorted(paths) if path.is_file()]


def main(metadata_path: str, output_path: str) -> None:
    lines = [PREFACE]
    users: dict[str, list[str]] = collections.defaultdict(list)
    for package in linked_packages(json.loads(pathlib.Path(metadata_path).read_text("utf-8"))):
        name, version, texts = package["name"], package["version"], licence_texts(package)
        if not texts and not package["license"]:
            sys.exit(f"{name} {version} states no licence")
        lines.append(f"{name} {version}: {package['license'] or 'see below'}, https://crates.io/crates/{name}/{version}")
        if not texts:
            authors = ", ".join(package["authors"]) or "its contributors"
            lines.append(f"    By {authors}. It ships no licence file; the licence's text is at https://spdx.org/licenses/")
        for text in dict.fromkeys(texts):
            users[text].append(f"{name} {version}")
    for text, names in users.items():
        lines += ["", "=" * 80, ", ".join(names), "=" * 80, "", text]
    pathlib.Path(output_path).write_text("\n".join(lines) + "\n", "utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2])
