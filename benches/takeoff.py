"""The take-off that ifcpass is compared with: takeoff.py MODEL [--mesh]

It reads each element's property sets, materials and classification with IfcOpenShell, and with
--mesh also meshes every element on all cores. It measures, matches and writes nothing.
"""
import os
import sys

import ifcopenshell
import ifcopenshell.geom
from ifcopenshell.util import classification, element


def main(path: str, *flags: str) -> None:
    model = ifcopenshell.open(path)
    elements = [e for e in model.by_type("IfcElement") if not e.is_a("IfcFeatureElementSubtraction")]
    for found in elements:
        element.get_psets(found)
        element.get_materials(found)
        classification.get_references(found)
    meshes = 0
    if "--mesh" in flags:
        shapes = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), model, os.cpu_count(), include=elements)
        has_shape = shapes.initialize()
        while has_shape:
            shapes.get()
            meshes += 1
            has_shape = shapes.next()
    print(len(elements), "elements,", meshes, "meshes")


if __name__ == "__main__":
    main(*sys.argv[1:])
