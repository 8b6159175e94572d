"""A run as the JSON report has it."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

import msgspec

from ifcslab.records.actions import Action
from ifcslab.records.detailing import BarSet
from ifcslab.records.layout import Level
from ifcslab.records.loads import Load, Takedown
from ifcslab.records.model import Skipped
from ifcslab.records.result import Checked, Run, SlabRow
from ifcslab.report import document
from ifcslab.report.conditions import is_conditional
from ifcslab.report.json.findings import findings, optional, rounded, waiver
from ifcslab.report.tally import area_by_the_user, area_on_a_word, statuses, waived


def render(run: Run) -> bytes:
    """One line for each panel and each other entry: compact, and still fit for diff and grep."""
    encode, written = msgspec.json.Encoder().encode, io.BytesIO()
    for key, value in msgspec.structs.asdict(report(run)).items():
        written.write(f'{"," if written.tell() else "{"}\n  "{key}": '.encode())
        if isinstance(value, tuple) and value:
            for index, entry in enumerate(value):
                written.writelines((b",\n    " if index else b"[\n    ", encode(entry)))
            written.write(b"\n  ]")
        else:
            written.write(encode(value))
    written.write(b"\n}\n")
    return written.getvalue()


def schema() -> dict[str, Any]:
    dialect = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": dialect, **msgspec.json.schema(document.Report)}


def report(run: Run) -> document.Report:
    panels, columns = findings(run)
    return document.Report(
        schema_version=document.SCHEMA_VERSION,
        ifcslab_version=run.version,
        created=run.created,
        code=run.code,
        code_title=run.code_title,
        units=run.units,
        exit_code=run.exit_code,
        fail_on=run.fail_on,
        baseline=run.baseline,
        summary=_summary(run),
        inputs=tuple(document.Input(i.name, i.sha256, i.schema) for i in run.inputs),
        assumptions=tuple(document.Assumption(a.text, a.prominent) for a in run.assumptions),
        panels=panels,
        schedule=tuple(map(_slab, run.schedule)),
        skipped=tuple(map(_skipped, run.skipped)),
        warnings=tuple(
            document.ModelWarning(w.kind, w.message, w.guids, w.incomplete) for w in run.warnings
        ),
        resolved=tuple(document.Resolved(r.name, r.storey, r.status, r.now) for r in run.resolved),
        unmatched_waivers=tuple(map(waiver, run.unmatched_waivers)),
        analysed=run.analysed,
        columns=columns,
        levels=tuple(map(_level, run.levels)),
        topics=tuple(_topics(run)),
        takedown=_takedown(run.takedown) if run.takedown else None,
        actions=tuple(map(_action, run.actions)),
        given=run.given,
        trials=run.trials,
        materials=tuple(
            document.Material(**msgspec.structs.asdict(use), guessed=use.guessed)
            for use in run.materials
        ),
        unchecked_columns=tuple(
            document.UncheckedColumn(c.guid, c.storey, c.at, c.top, c.reason)
            for c in run.unchecked_columns
        ),
    )


def _action(found: Action) -> document.Action:
    return document.Action(
        *(found.text, found.ids, found.kind, found.status, found.slab_guids),
        *(optional(found.thickness), found.reasons, found.otherwise, found.asks),
    )


def _summary(run: Run) -> document.Summary:
    panels = _counts(run.panels, sum(c.panel.id in run.blocking for c in run.panels))
    columns = _counts(run.columns, sum(c.column.id in run.blocking for c in run.columns))
    conditional = sum(map(is_conditional, run.columns))
    return document.Summary(
        *panels,
        decided_share=rounded(run.decided_share),
        skipped_on_a_word_m2=rounded(area_on_a_word(run) / 1e6),
        columns=document.ColumnSummary(*columns, conditional) if run.analysed else None,
        conditional_passes=sum(map(is_conditional, run.panels)),
        skipped_by_user_m2=rounded(area_by_the_user(run) / 1e6),
    )


def _counts(found: Sequence[Checked], blocking: int) -> tuple[int, int, int, int, int, int]:
    counts, accepted = statuses(found), sum(map(waived, found))
    return len(found), counts["pass"], counts["fail"], counts["review"], accepted, blocking


def _level(level: Level) -> document.Level:
    supports = [
        document.Support(
            kind="beam" if shape.kind == "edge-beam" else shape.kind,
            guid=shape.guid,
            type_name=shape.type_name,
            outline=shape.outline,
            bears=shape.bears,
            guessed=shape.guessed,
            why=shape.why or None,
            dead_kn=None if shape.dead is None else _kn(shape.dead),
            live_kn=None if shape.live is None else _kn(shape.live),
        )
        for shape in level.shapes
        if shape.kind != "opening"
    ]
    return document.Level(level.name, level.top, tuple(supports), tuple(map(_load, level.loads)))


def _kn(force: float) -> float:
    return round(force) / 1000


def _load(load: Load) -> document.Load:
    place = load.kind, load.guid or None, load.name, load.shape, load.outline
    return document.Load(*place, _kn(load.dead), _kn(load.live), load.source, load.planted)


def _takedown(found: Takedown) -> document.Takedown:
    lost = (document.Unfollowed(u.guid, u.name, _kn(u.weight), u.reason) for u in found.unfollowed)
    return document.Takedown(
        *(_kn(found.applied), _kn(found.grounded), _kn(found.concrete), tuple(lost)),
        model_loads=found.model_loads,
        live_load_reduction=found.reduction or None,
    )


def _skipped(slab: Skipped) -> document.Skipped:
    return document.Skipped(
        guid=slab.guid,
        name=slab.name,
        reason=slab.reason,
        unreadable=slab.unreadable,
        on_a_word=slab.on_a_word,
        area_m2=rounded(slab.area / 1e6) or None,
        outlines=slab.outlines,
        top_mm=slab.top,
        by_user=slab.by_settings,
    )


def _slab(row: SlabRow) -> document.Slab:
    return document.Slab(
        guid=row.slab.guid,
        name=row.slab.name,
        type_name=row.slab.type_name,
        material=row.slab.material,
        storey=row.storey,
        thickness_mm=rounded(row.slab.thickness),
        recommended_thickness_mm=optional(row.recommended_thickness),
        failures=row.failures,
        reviews=row.reviews,
        panel_ids=row.panel_ids,
        steel_tonnes=row.steel_mass and round(row.steel_mass / 1000, 3),
        detailed_share=round(row.share_with_bars, 3) or None,
        bar_sets=tuple(map(_bar_set, row.bar_sets)),
    )


def _bar_set(bars: BarSet) -> document.BarSet:
    sizes = rounded(bars.diameter), bars.count, rounded(bars.length), round(bars.mass, 2)
    return document.BarSet(
        bars.panel, bars.place, bars.purpose, bars.face, *sizes, bars.line, bars.step
    )


def _topics(run: Run) -> Iterator[document.Topic]:
    for topic in run.topics:
        review = topic.review
        if topic.kind != "other":
            yield document.Topic(
                *(topic.guid, topic.kind, topic.name, topic.level, topic.state, topic.ids),
                grouped=topic.grouped,
                first_seen=topic.created,
                viewer_status=review.status or None,
                assigned_to=review.assigned_to or None,
                due=review.due or None,
                stage=review.stage or None,
                priority=review.priority or None,
                labels=review.labels,
                comments=review.comments,
                edits=topic.edits,
            )
