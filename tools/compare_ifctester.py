#!/usr/bin/env python3
"""Compare `ifcpass check` with IfcTester, element by element.

    compare_ifctester.py --ids A.ids B.ids --models A.ifc B.ifc [--ifcpass PATH]

Needs `pip install ifctester`. Prints each specification on which the two differ, and exits 1 if any does.
"""
import argparse
import collections
import json
import subprocess
import sys

import ifcopenshell
import ifctester.ids


def ours(ifcpass, ids, model):
    """Per specification: whether it passed, how many it applies to, and what each failing instance has."""
    run = subprocess.run([ifcpass, "check", model, "--ids", ids, "--format", "json"], capture_output=True, text=True)
    if run.returncode == 2:
        sys.exit(run.stderr)
    for specification in json.loads(run.stdout)["models"][0]["specifications"]:
        failures = {
            (requirement["facet"].lower(), failure["step_id"]): failure["found"]
            for requirement in specification["requirements"]
            for failure in requirement["failures"]
        }
        yield specification["passed"], specification["applicable"], failures


def theirs(ids, model):
    """The same from IfcTester, which like ifcpass is asked to heed no `ifcVersion`."""
    document = ifctester.ids.open(ids)
    document.validate(model, should_filter_version=False)
    for specification in document.specifications:
        failures = {
            (type(facet).__name__.lower(), failure["element"].id()): failure["reason"]
            for facet in specification.requirements
            for failure in facet.failures
        }
        if specification.maxOccurs == 0:
            failures = {("applicability", found.id()): "prohibited" for found in specification.applicable_entities}
        yield specification.name, bool(specification.status), len(specification.applicable_entities), failures


def describe(who, failures, others, model):
    """One line per facet and class that only one tool fails, with an example."""
    groups = collections.defaultdict(list)
    for facet, step_id in sorted(failures.keys() - others.keys()):
        groups[facet, model.by_id(step_id).is_a()].append(step_id)
    for (facet, ifc_class), step_ids in groups.items():
        example = str(failures[facet, step_ids[0]])[:160]
        print(f"    only {who} fails {len(step_ids)} {ifc_class} on {facet}, such as #{step_ids[0]}: {example}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--ids", nargs="+", required=True)
    parser.add_argument("--models", nargs="+", required=True)
    parser.add_argument("--ifcpass", default="ifcpass")
    arguments = parser.parse_args()
    totals = collections.Counter()
    for path in arguments.models:
        try:
            model = ifcopenshell.open(path)
        except (ifcopenshell.Error, NotImplementedError) as error:
            print(f"{path}: left out, as IfcOpenShell cannot open it: {error}")
            continue
        totals["models"] += 1
        for ids in arguments.ids:
            try:
                results = list(zip(ours(arguments.ifcpass, ids, path), theirs(ids, model), strict=True))
            except (AttributeError, AssertionError, TypeError) as error:
                print(f"{path}, {ids}: left out, as IfcTester stops with {error!r}")
                continue
            for (passed, applicable, failures), (name, they_passed, they_apply, their_failures) in results:
                is_same = (passed, applicable, failures.keys()) == (they_passed, they_apply, their_failures.keys())
                totals.update(specifications=1, applicable=applicable, same_verdict=passed == they_passed, same=is_same)
                if not is_same:
                    print(f"{path}, {name}: passed {passed}/{they_passed}, applies to {applicable}/{they_apply}")
                    describe("ifcpass", failures, their_failures, model)
                    describe("IfcTester", their_failures, failures, model)
    print(", ".join(f"{name}: {int(count)}" for name, count in totals.items()))
    return int(totals["same"] != totals["specifications"])


if __name__ == "__main__":
    sys.exit(main())
