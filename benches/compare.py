#!/usr/bin/env python3
"""Times whole runs of ifcpass beside a take-off scripted with IfcOpenShell, and prints Markdown tables.

IFCPASS_TEST_DATA names the folder with corpus/, field/ and tools/tile.py. The release binary, a Python
environment and the tiled models are made in target/bench. It runs on Linux.
"""
import argparse
import json
import os
import statistics
import subprocess
import sys
import time
import zipfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "bench"
IFCPASS = ROOT / "target" / "release" / "ifcpass"
MODELS = [("us-duplex-revit2011.ifc", 40), ("nl-bimcollab-arc-archicad21.ifczip", 10)]
MODES = [("off", []), ("check", ["--mesh"])]
STEEL = "field/hu-steel-tekla-slow.ifc"
STAGES = ["Scan", "Property names", "Statements", "Situating", "Settling and evidence", "Counting", "Estimates",
          "Storeys and parts", "Life cycles and totals", "Writing, start and exit"]
TOTALS = ["mass_kg", "volume_m3", "gwp_kg_co2e", "elements"]

Command = list[str | Path]


@dataclass
class Timing:
    seconds: float
    peak_bytes: int


def remove_output(command: Command) -> None:
    """Replacing a file makes the file system flush the new one and free the old one, which would time the disk."""
    if "-o" in command:
        Path(command[command.index("-o") + 1]).unlink(missing_ok=True)


def run_once(command: Command) -> Timing:
    """The time, and the peak of resident memory, which includes a mapped file."""
    remove_output(command)
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: {command}")
    return Timing(time.perf_counter() - start, usage.ru_maxrss * 1024)


def summed_up(timings: list[Timing]) -> Timing:
    return Timing(statistics.median(own.seconds for own in timings), max(own.peak_bytes for own in timings))


def run(command: Command, repeats: int) -> Timing:
    run_once(command)  # Brings the model into the page cache.
    return summed_up([run_once(command) for _ in range(repeats)])


def in_turns(short: Command, long: Command, turns: int) -> tuple[Timing, Timing]:
    """Runs the short job three times before and after each long one, so that a drifting machine slows both alike."""
    run_once(short)
    shorts, longs = [run_once(short) for _ in range(3)], []
    for _ in range(turns):
        longs.append(run_once(long))
        shorts.extend(run_once(short) for _ in range(3))
    return summed_up(shorts), summed_up(longs)


def report_of(model: Path) -> Path:
    return WORK / f"{model.stem}.json"


def convert(model: Path, geometry: str) -> Command:
    return [IFCPASS, "convert", model, "--geometry", geometry, "--quiet", "-o", report_of(model)]


def totals_of(model: Path) -> dict[str, float]:
    # Loading a whole report would raise this process's memory, from which a child's peak starts.
    with report_of(model).open() as lines:
        final = next(line for line in lines if line.startswith('    "final":'))
    return json.loads(final.partition(":")[2].rstrip(",\n"))


def tiled(data: Path, name: str, copies: int) -> Path:
    target = WORK / f"{Path(name).stem}-x{copies}.ifc"
    if not target.exists():
        draft = target.with_suffix(".part")
        subprocess.run([sys.executable, data / "tools/tile.py", data / "corpus" / name, str(copies), draft], check=True)
        draft.rename(target)
        os.sync()  # Or the system would write the model out during the timed runs.
    return target


def python_with_ifcopenshell() -> Path:
    python = WORK / "venv" / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", WORK / "venv"], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "ifcopenshell==0.9.*"], check=True)
    return python


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def header(*titles: str) -> None:
    print()
    row(*titles)
    row(*["---"] * len(titles))


def compare(data: Path) -> None:
    python = python_with_ifcopenshell()
    header("Model", "`--geometry`", "ifcpass", "Script", "Times faster", "Memory ÷ file", "Script's memory ÷ file")
    model = tiled(data, *MODELS[0])
    size = model.stat().st_size
    for geometry, flags in MODES:
        script = [python, ROOT / "benches" / "takeoff.py", model, *flags]
        ours, theirs = in_turns(convert(model, geometry), script, 1 if flags else 5)
        row(f"{model.stem}, {size / 1e6:.0f} MB", geometry, f"{ours.seconds:.2f} s", f"{theirs.seconds:.1f} s",
            f"{theirs.seconds / ours.seconds:.0f}", f"{ours.peak_bytes / size:.2f}", f"{theirs.peak_bytes / size:.1f}")


def stages(data: Path) -> None:
    """Where the time goes without geometry, by the times at which `--verbose` logs the end of each stage."""
    model = tiled(data, *MODELS[0])
    command = [*convert(model, "off"), "--verbose"]
    runs = []
    for _ in range(15):
        remove_output(command)
        start = time.perf_counter()
        log = subprocess.run(command, check=True, capture_output=True, text=True).stderr
        ends = [float(line.split()[0].rstrip("s")) for line in log.splitlines()] + [time.perf_counter() - start]
        runs.append([end - before for before, end in zip([0.0, *ends], ends)])
    header("Stage", "Time", "Share")
    medians = [statistics.median(times) for times in zip(*runs)]
    for stage, seconds in zip(STAGES, medians, strict=True):
        row(stage, f"{seconds * 1000:.0f} ms", f"{seconds / sum(medians):.0%}")


def scale(data: Path) -> None:
    header("Model", "`--geometry`", "Time", "Growth in time", "Growth in memory", "Largest relative error in a total")
    for name, copies in MODELS:
        small, large = tiled(data, name, copies), tiled(data, name, copies * 10)
        for geometry, _ in MODES:
            before, after = in_turns(convert(small, geometry), convert(large, geometry), 5)
            totals, tenfold = totals_of(small), totals_of(large)
            error = max(abs(tenfold[total] / (10 * totals[total]) - 1) for total in TOTALS)
            row(f"{large.stem}, {large.stat().st_size / 1e9:.1f} GB", geometry, f"{after.seconds:.1f} s",
                f"{after.seconds / before.seconds:.1f}", f"{after.peak_bytes / before.peak_bytes:.1f}", f"{error:.0e}")


def outputs(data: Path) -> None:
    """The growth of the work that a plain conversion does not do."""
    name, copies = MODELS[0]
    jobs = {
        "HTML with the view": lambda model: ["convert", model, "--quiet", "-o", report_of(model).with_suffix(".html")],
        "`--overlaps all`": lambda model: ["convert", model, "--overlaps", "all", "--quiet", "-o", report_of(model)],
        "`diff`": lambda model: ["diff", model, model, "-o", report_of(model)],
    }
    header("Job", f"Time at ×{copies}", f"Time at ×{copies * 10}", "Growth in time", "Growth in memory")
    for title, arguments in jobs.items():
        small, large = ([IFCPASS, *arguments(tiled(data, name, count))] for count in (copies, copies * 10))
        before, after = in_turns(small, large, 5)
        row(title, f"{before.seconds:.1f} s", f"{after.seconds:.1f} s", f"{after.seconds / before.seconds:.1f}",
            f"{after.peak_bytes / before.peak_bytes:.1f}")


def unpacked_megabytes(model: Path) -> float:
    if not zipfile.is_zipfile(model):
        return model.stat().st_size / 1e6
    with zipfile.ZipFile(model) as archive:
        return sum(member.file_size for member in archive.infolist()) / 1e6


def real(data: Path) -> None:
    """Every real model against its allowance of 0.3 s plus 0.1 s per MB."""
    off, check = in_turns(convert(data / STEEL, "off"), convert(data / STEEL, "check"), 15)
    print(f"\n{STEEL}: {check.seconds:.2f} s, {check.seconds / off.seconds:.1f} times its {off.seconds:.3f} s without geometry")
    models = [model for folder in ("corpus", "field") for model in sorted((data / folder).glob("*.ifc*"))]
    seconds = {model: run(convert(model, "check"), 3).seconds for model in models}
    share = {model: seconds[model] / (0.3 + 0.1 * unpacked_megabytes(model)) for model in models}
    header(f"The slowest of {len(models)} models", "Unpacked", "Time", "Share of the allowance")
    for model in sorted(models, key=lambda model: -share[model])[:3]:
        row(model.stem, f"{unpacked_megabytes(model):.1f} MB", f"{seconds[model]:.2f} s", f"{share[model]:.0%}")


def small(_: Path) -> None:
    timing = run(convert(ROOT / "fixtures" / "building.ifc", "check"), 50)
    print(f"\nfixtures/building.ifc with the built-in database: {timing.seconds * 1000:.0f} ms")


def main() -> None:
    parts = {"small": small, "real": real, "compare": compare, "stages": stages, "scale": scale, "outputs": outputs}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append", help="run only this part")
    arguments = parser.parse_args()
    data = Path(os.environ.get("IFCPASS_TEST_DATA") or sys.exit("set IFCPASS_TEST_DATA"))
    WORK.mkdir(parents=True, exist_ok=True)
    subprocess.run(["cargo", "build", "--release", "--locked", "--quiet"], cwd=ROOT, check=True)
    for name in arguments.only or parts:
        parts[name](data)


if __name__ == "__main__":
    main()
