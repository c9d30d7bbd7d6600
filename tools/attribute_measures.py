#!/usr/bin/env python3
"""Write src/ids/facet/attribute_measures.tsv from the three IFC schemas. Needs `pip install ifcopenshell`."""
import collections
import pathlib

import ifcopenshell

TABLE = pathlib.Path(__file__).parent.parent / "src/ids/facet/attribute_measures.tsv"
UNITLESS = {"IfcRatioMeasure", "IfcCountMeasure", "IfcNumericMeasure", "IfcDescriptiveMeasure", "IfcPHMeasure"}
# These are in the unit of a map, not of the project.
ON_A_MAP = {"Eastings", "Northings", "OrthogonalHeight"}
# A difference of temperatures must not be shifted from Celsius to kelvin.
DIFFERENCE = "DeltaT"


def types_by_attribute() -> dict[str, set[str]]:
    """The real types that attributes of each name have, with `IfcPositiveLengthMeasure` as a length."""
    found: dict[str, set[str]] = collections.defaultdict(set)
    for schema in ["IFC2X3", "IFC4", "IFC4X3_ADD2"]:
        for entity in ifcopenshell.ifcopenshell_wrapper.schema_by_name(schema).entities():
            for attribute in entity.attributes():
                named = attribute.type_of_attribute().as_named_type()
                name = named.declared_type().name() if named else ""
                if name.endswith("Measure") or name == "IfcReal":
                    for narrowing in ["Positive", "NonNegative", "Normalised"]:
                        name = name.replace(narrowing, "")
                    found[attribute.name()].add(name)
    return found


def main() -> None:
    rows: dict[str, list[str]] = collections.defaultdict(list)
    for attribute, types in sorted(types_by_attribute().items()):
        measures = {name for name in types if name.endswith("Measure")} - UNITLESS
        if measures and len(types) > 1:
            print(f"left out, since the name does not tell its type: {attribute} {sorted(types)}")
        elif measures and attribute not in ON_A_MAP and not attribute.startswith(DIFFERENCE):
            rows[measures.pop()].append(attribute)
    TABLE.write_text("".join(f"{measure}\t{' '.join(names)}\n" for measure, names in sorted(rows.items())))


if __name__ == "__main__":
    main()
