#!/usr/bin/env python3
"""Hold the parts that `ifcpass extract` makes against IfcOpenShell and against the whole model.

    validate_extract.py MODEL... [--ifcpass PATH] [--rules]

Needs `pip install ifcopenshell`. From each model it takes the total, the two commonest classes, a
storey, a material, a part of an assembly and a door or window. Each extract must have no dangling
reference, no validation error that the whole lacks, every product where the whole has it, and the
whole's passport lines for the elements that were selected. Exits 1 if any falls short.
"""
import argparse
import collections
import json
import math
import pathlib
import re
import subprocess
import sys
import tempfile

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.util.placement
import ifcopenshell.validate
import numpy

STRING = re.compile(r"'(?:[^']|'')*'")


def selections(model):
    yield []
    elements = [found for found in model.by_type("IfcElement") if not found.is_a("IfcFeatureElement")]
    for ifc_class, _ in collections.Counter(element.is_a() for element in elements).most_common(2):
        yield ["--class", ifc_class]
    for storey in [found for found in model.by_type("IfcBuildingStorey") if found.ContainsElements][-1:]:
        yield ["--storey", storey.GlobalId]
    materials = (ifcopenshell.util.element.get_materials(element) for element in elements)
    names = [material.Name for found in materials for material in found if material and material.Name]
    for name in names[-1:]:
        yield [f"--material={name}"]
    parts = [found for found in elements if found.Decomposes and found.Decomposes[0].RelatingObject.is_a("IfcElement")]
    for element in parts[-1:] + [found for found in elements if found.FillsVoids][:1]:
        yield ["--id", element.GlobalId]


def dangling(path):
    text = STRING.sub("", path.read_text(encoding="ascii"))
    return set(re.findall(r"#(\d+)", text)) - set(re.findall(r"^#(\d+)=", text, re.MULTILINE))


class Logger(ifcopenshell.validate.json_logger):
    """The rule checker passes finished messages, in which a % from the model would be taken for a format."""

    def log(self, level, message, *values):
        super().log(level, message if values else str(message).replace("%", "%%"), *values)


def errors(model, rules):
    """Each error as its instance and the attribute or rule at fault. Instances keep their numbers."""
    logger = Logger()
    ifcopenshell.validate.validate(model, logger, express_rules=rules)
    found = {}
    for statement in logger.statements:
        instance = statement.get("instance")
        step_id = instance.id() if isinstance(instance, ifcopenshell.entity_instance) else None
        found[step_id, str(statement.get("attribute"))] = statement["message"]
    return found


def moved(whole, part):
    def place(product):
        return ifcopenshell.util.placement.get_local_placement(product.ObjectPlacement)

    def is_local(product):
        return product.ObjectPlacement and product.ObjectPlacement.is_a("IfcLocalPlacement")

    products = filter(is_local, part.by_type("IfcProduct"))
    places = ((found.id(), place(found), place(whole.by_id(found.id()))) for found in products)
    return [step_id for step_id, here, there in places if not numpy.allclose(here, there, 1e-9, 1e-6)]


def is_close(a, b):
    if isinstance(a, float) and isinstance(b, float):
        return math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-12)
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(is_close(a[key], b[key]) for key in a)
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(is_close, a, b))
    return a == b


class Subject:
    """One model, and what its extracts are held against."""

    def __init__(self, path, arguments):
        self.path, self.arguments = path, arguments
        self.model = ifcopenshell.open(path)
        self.errors = errors(self.model, arguments.rules)
        self.passport = self.convert(path)

    def run(self, *words):
        return subprocess.run([self.arguments.ifcpass, *map(str, words)], capture_output=True, check=True).stdout

    def convert(self, path):
        return json.loads(self.run("convert", path, "--format", "json"))

    def faults(self, selection, target):
        self.run("extract", self.path, *selection, "-o", target)
        yield from (f"#{step_id} dangles" for step_id in dangling(target))
        part = ifcopenshell.open(target)
        found = errors(part, self.arguments.rules)
        yield from (f"new error at {key}: {found[key]}" for key in found.keys() - self.errors.keys())
        yield from (f"#{step_id} has moved" for step_id in moved(self.model, part))
        passport = self.convert(target)
        if not selection and not is_close(passport["totals"], self.passport["totals"]):
            yield "the totals differ"
        whole = {element["step_id"]: element for element in self.passport["elements"]}
        graph = json.loads(self.run("extract", self.path, *selection, "-o", "-", "--format", "json"))
        selected = {instance["step_id"] for instance in graph["instances"] if instance["selected"]} or whole.keys()
        elements = {element["step_id"]: element for element in passport["elements"]}
        yield from (f"#{step_id} is missing" for step_id in (selected & whole.keys()) - elements.keys())
        for step_id, element in elements.items():
            # A parent that only comes along may have fewer lines than in the whole, but no lines of its own making.
            if step_id in selected or not whole[step_id]["lines"]:
                fields = ("lines", "phase", "storey", "materials")
                changed = (key for key in fields if not is_close(element[key], whole[step_id][key]))
                yield from (f"#{step_id} differs in {key}" for key in changed)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="+")
    parser.add_argument("--ifcpass", default="ifcpass")
    parser.add_argument("--rules", action="store_true", help="also run the schema's WHERE rules, which is slow")
    arguments = parser.parse_args()
    totals = collections.Counter()
    for path in arguments.models:
        try:
            subject = Subject(path, arguments)
        except (ifcopenshell.Error, NotImplementedError) as error:
            print(f"{path}: left out, as IfcOpenShell cannot open it: {error}")
            continue
        totals["models"] += 1
        for selection in selections(subject.model):
            with tempfile.TemporaryDirectory() as folder:
                faults = list(subject.faults(selection, pathlib.Path(folder, "part.ifc")))
            totals.update(extracts=1, faulty=int(bool(faults)))
            print(f"{path} {' '.join(selection)}: {len(faults)} faults", flush=True)
            for fault in faults[:3]:
                print(f"    {fault[:400]}")
    print(", ".join(f"{name}: {count}" for name, count in totals.items()))
    return int(totals["faulty"] > 0)


if __name__ == "__main__":
    sys.exit(main())
