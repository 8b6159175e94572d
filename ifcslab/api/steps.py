"""From models to a gated run, and from that to files. The command and check() both go this way."""

from collections import ChainMap
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from pathlib import Path

from msgspec.structs import replace

from ifcslab import kept
from ifcslab.api.given import given
from ifcslab.api.models import model_files
from ifcslab.errors import InputError
from ifcslab.gate.decide import Baseline, decide, read_baseline
from ifcslab.records.parameters import HOW_TO_GIVE_LOADS
from ifcslab.records.result import Assumption, Run
from ifcslab.report import files
from ifcslab.report.ifc_mark import is_overlay
from ifcslab.settings import Settings
from ifcslab.settings.choices import SUFFIXES
from ifcslab.settings.title_block import read_project
from ifcslab.workers import can_fork, map_forked, shared_out

Progress = Callable[[str], None]
WORTH_A_WORKER = 50  # panels


def _quiet(stage: str) -> None:
    """Progress that nobody watches."""


def gated_run(models: Sequence[Path], settings: Settings, progress: Progress = _quiet) -> Run:
    run, baseline = before_the_gate(models, settings, progress)
    return decide(run, settings, baseline)


def before_the_gate(
    models: Sequence[Path], settings: Settings, progress: Progress = _quiet
) -> tuple[Run, Baseline]:
    models = model_files(models)
    if settings.analyse and not settings.gives_loads:
        raise InputError(f"the analysis needs loads: {HOW_TO_GIVE_LOADS}")
    baseline = read_baseline(settings)  # first, so that a wrong path doesn't wait for the models
    project = read_project(settings.project, (settings.source or Path()).parent)
    progress("Starting")
    from ifcslab import pipeline  # late: the geometry libraries take longer than a refusal should

    run = kept.recalled(
        "runs",
        lambda: (kept.as_they_stand(models), repr(settings.for_the_verdicts)),
        lambda: pipeline.run(models, settings, progress),
    )
    run = replace(run, project=project, created=pipeline.now())
    run = replace(run, given=given(run, settings))
    if settings.source is not None:
        said = Assumption(f"The settings in {settings.source.name} apply.")
        run = replace(run, assumptions=(*run.assumptions, said))
    return run, baseline


def report_paths(models: Sequence[Path], settings: Settings) -> dict[str, Path]:
    """Where each format goes. Refuses a place that is taken by an input."""
    models = model_files(models)
    paths = {name: settings.out / (models[0].stem + SUFFIXES[name]) for name in settings.formats}
    roles = {settings.source: "settings file", settings.baseline_report: "baseline"}
    roles |= dict.fromkeys(settings.returned, "baseline")
    inputs = {path: role for path, role in roles.items() if path} | dict.fromkeys(models, "model")
    files.check_targets(paths.values(), inputs)
    if "ifc" in paths and paths["ifc"].exists() and not is_overlay(paths["ifc"]):
        raise InputError(
            f"the overlay would overwrite {paths['ifc']}, which ifcslab didn't write: "
            "rename that file, or choose another folder with --out"
        )
    return paths


def write_reports(
    run: Run, paths: Mapping[str, Path], settings: Settings, progress: Progress = _quiet
) -> list[Path]:
    progress("Writing " + ", ".join(path.name for path in paths.values()))
    # The JSON is by far the largest, so it goes first: a worker would have to send it back.
    names = sorted(paths, key=lambda name: name != "json")
    shares: list[Sequence[str]] = [names]
    if can_fork() and len(names) > 1 and len(run.panels) >= WORTH_A_WORKER:
        shares = [names[:1], *shared_out(names[1:], len(names))]
    done = map_forked(lambda share: {name: _render(name, run, settings) for name in share}, shares)
    rendered = ChainMap(*done)
    contents = {path: rendered[name] for name, path in paths.items()}
    files.write_all(contents)
    return list(contents)


def _render(name: str, run: Run, settings: Settings) -> bytes:
    # Each format is the module of that name, imported only if it is asked for.
    render: Callable[..., bytes] = import_module(f"ifcslab.report.{name}").render
    if name == "bcf":
        return render(run, version=settings.bcf_version)
    if name == "html":
        return render(run, short=settings.short_report)
    return render(run)
