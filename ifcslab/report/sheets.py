"""The workbook's tables of what to do, and of the loads."""

from ifcslab.records.result import Run
from ifcslab.report import actions, takedown
from ifcslab.report.tables import Cell, Quantity, Table


def to_do(run: Run) -> Table:
    length = Quantity(run)
    heads = ["Action", "Status", "Findings", f"Thickness to try ({length.unit})", "Why", "Further"]
    rows: list[list[Cell]] = [
        [
            *(each.text, each.action.status, len(each.found), length(each.action.thickness)),
            *(" ".join(each.action.reasons), " ".join(each.further) or None),
            " ".join(each.action.slab_guids),
        ]
        for each in actions.listed(run)
    ]
    return Table("Actions", [*heads, "Slab GlobalIds"], rows)


def take_down(run: Run) -> Table:
    """Each column and wall from the top down, with the unfactored load at each foot."""
    length, force = Quantity(run), Quantity(run, "force")
    heads = [
        *("Support", "Under", f"Dead ({force.unit})", f"Live ({force.unit})"),
        *(f"Total ({force.unit})", "Planted on", "Lowest"),
        *(f"x ({length.unit})", f"y ({length.unit})", "GlobalId"),
    ]
    rows: list[list[Cell]] = [
        [
            *(stack.name, run.levels[foot.level].name, force(foot.dead), force(foot.live)),
            *(force(foot.dead + foot.live), stack.planted_on.get(foot.level)),
            "yes" if foot is stack.feet[-1] else "no",
            *(length(stack.at[0]), length(stack.at[1]), foot.shape.guid),
        ]
        for stack in takedown.stacks(run)
        for foot in stack.feet
    ]
    return Table("Take-down", heads, rows)


def loads(run: Run) -> Table:
    force = Quantity(run, "force")
    heads = ["Level", "Kind", "Name", f"Dead ({force.unit})", f"Live ({force.unit})", "Source"]
    rows: list[list[Cell]] = [
        [
            *(level.name, f"planted {load.kind}" if load.planted else load.kind, load.name),
            *(force(load.dead), force(load.live), load.source, load.guid or None),
        ]
        for level in run.levels
        for load in level.loads
    ]
    return Table("Loads", [*heads, "GlobalId"], rows)


def balance(run: Run) -> Table:
    force, found = Quantity(run, "force"), run.takedown
    rows: list[list[Cell]] = []
    if found:
        remark = "Dead and live, unfactored and unreduced."
        remark += "" if run.analysed else f" {takedown.ESTIMATED}"
        rows = [
            ["Applied", force(found.applied), remark, None],
            ["Of which concrete", force(found.concrete), None, None],
            ["Reaches the ground", force(found.grounded), None, None],
        ]
        rows += [
            [f"Not followed: {each.name}", force(each.weight), each.reason, each.guid or None]
            for each in found.unfollowed
        ]
    return Table("Balance", ["Item", f"Load ({force.unit})", "Remark", "GlobalId"], rows)
