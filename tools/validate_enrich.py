#!/usr/bin/env python3
"""Hold the copies that `ifcpass enrich` makes against the model's passport and against IfcOpenShell.

    validate_enrich.py MODEL... [--ifcpass PATH] [--rules | --no-validation]

Needs `pip install ifcopenshell`. Without geometry, each copy must give the model's checked volume and mass within
0.5%. It must have no validation error that the model lacks, and enriching it again must change nothing.
Exits 1 if any falls short.
"""
import argparse
import json
import pathlib
import subprocess
import sys
import tempfile

import ifcopenshell

from validate_extract import errors

TOLERANCE = 0.005


def run(*command: object) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([str(part) for part in command], capture_output=True, check=True)


def totals(ifcpass: str, model: pathlib.Path, geometry: str) -> dict[str, float]:
    report = json.loads(run(ifcpass, "convert", model, "--geometry", geometry).stdout)
    return {figure: report["totals"]["final"][figure] or 0.0 for figure in ["volume_m3", "mass_kg"]}


def deviation(found: dict[str, float], wanted: dict[str, float]) -> float:
    """The largest relative difference in a figure."""
    return max(abs(found[name] - value) / value if value else float(found[name] > 0) for name, value in wanted.items())


def new_errors(model: pathlib.Path, copy: pathlib.Path, rules: bool) -> list[str]:
    before = errors(ifcopenshell.open(model), rules)
    return [message for place, message in errors(ifcopenshell.open(copy), rules).items() if place not in before]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="+", type=pathlib.Path)
    parser.add_argument("--ifcpass", default="ifcpass")
    parser.add_argument("--rules", action="store_true", help="also check the schema's rules, which is slow")
    parser.add_argument("--no-validation", action="store_true")
    arguments = parser.parse_args()
    ifcpass, failed = arguments.ifcpass, 0
    for model in arguments.models:
        with tempfile.TemporaryDirectory() as folder:
            copy, again = pathlib.Path(folder, "copy.ifc"), pathlib.Path(folder, "again.ifc")
            messages = run(ifcpass, "enrich", model, "-o", copy).stderr.decode().splitlines()
            run(ifcpass, "enrich", copy, "-o", again)
            wanted = totals(ifcpass, model, "check")
            before, after = (deviation(totals(ifcpass, path, "off"), wanted) for path in [model, copy])
            faults = [] if arguments.no_validation else new_errors(model, copy, arguments.rules)
            faults += ["the totals differ"] if after > TOLERANCE else []
            faults += ["enriching again changes the copy"] if again.read_bytes() != copy.read_bytes() else []
        print(f"{'FAIL' if faults else 'ok'}\t{model.name}\toff by {before:.2%} before, {after:.3%} after", flush=True)
        for line in faults[:5] + [message for message in messages if "the copy differs" in message]:
            print(f"\t{line}")
        failed += bool(faults)
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
