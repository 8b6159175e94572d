"""The page's requests. Each that changes something answers with the new state."""

import logging
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, Literal, TypeVar

import msgspec
from flask import Flask, Response, abort, request, send_file
from werkzeug.exceptions import HTTPException

from ifcslab.app import corrections, drawing, entries, form, page, uploads
from ifcslab.app.folder import READ_FILES
from ifcslab.app.guards import guard
from ifcslab.app.view import Tabs, view
from ifcslab.app.workbench import Conflict, Workbench
from ifcslab.errors import InputError
from ifcslab.settings.edit import SettingsFile
from ifcslab.units import UnitSystem

Asked = TypeVar("Asked")
_TO_SEND_AN_ANSWER = 2.0  # s
_LONGEST_REQUEST = 2**20  # bytes, of anything but an upload


class _Named(msgspec.Struct):
    name: str


class _Announced(msgspec.Struct):
    kind: Literal["model", "baseline", "logo"]
    name: str
    size: int


class _Removed(msgspec.Struct):
    name: str  # of its kind
    file: str = ""


class _Answered(msgspec.Struct):
    name: str  # of the new model
    replaces: bool


class _Filled(msgspec.Struct):
    key: str
    value: str | bool


class _Answers(msgspec.Struct):
    values: dict[str, str | bool]  # by the key of a field


class _Undone(msgspec.Struct):
    table: entries.Table
    indices: list[int]


def create_app(bench: Workbench, token: str, tabs: Tabs, stop: Callable[[], None]) -> Flask:
    app = Flask(__name__, static_folder=None)
    guard(app, token)
    actions = Actions(bench)

    def state() -> Response:
        return _json({**view(bench), "tabs": tabs.count()})

    @app.get("/")
    def home() -> Response:
        content, policy = page.render()
        return Response(content, headers={"Content-Security-Policy": policy})

    @app.get("/state")
    def poll() -> Response:
        tabs.hear(request.args.get("tab", ""))
        return state()

    @app.post("/leave")
    def leave() -> Response:
        tabs.forget(request.args.get("tab", ""))
        return Response(status=204)

    @app.post("/do/quit")
    def finish() -> Response:
        answer = state()
        answer.call_on_close(stop)  # not before, or the process could end with the answer unsent
        # If the tab has hung up already, the server never closes the answer.
        anyway = threading.Timer(_TO_SEND_AN_ANSWER, stop)
        anyway.daemon = True
        anyway.start()
        return answer

    @app.post("/do/<name>")
    def act(name: str) -> Response:
        actions.do(name)
        return state()

    @app.put(f"/upload/<any({', '.join(uploads.SUFFIXES)}):kind>")
    def upload(kind: str) -> Response:
        size = request.content_length
        if size is None:
            abort(411, "An upload must state its size.")
        bench.receive(kind, request.args.get("name", ""), request.stream, size)
        return state()

    @app.get("/report/<format_name>")
    def report(format_name: str) -> Response:
        if not bench.project.report(format_name):
            bench.await_reports()
        with bench.lock:
            missing = "There is no such report yet. Check the model to write it."
            path = bench.project.report(format_name) or abort(404, missing)
            shown = format_name == "html" and "download" not in request.args
            return send_file(path, as_attachment=not shown, conditional=False)

    app.register_error_handler(Exception, lambda error: _refusal(bench, error))
    return app


class Actions:
    """What the page can ask for, by name."""

    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        self._free: dict[str, Callable[[], None]] = {
            "cancel": bench.cancel,
            "announce": self._announce,
            "demo": bench.open_demo,
            "project": lambda: bench.open_project(_asked(_Named).name),
        }
        # These rest on what the tab has seen, so they are refused if that has changed.
        self._informed: dict[str, Callable[[], None]] = {
            "check": bench.start_check,
            "fill": self._fill,
            "remove-model": lambda: bench.remove_model(_asked(_Named).name),
            "answer-offer": self._answer_offer,
            "remove-file": self._remove_file,
            "keep-as-baseline": self._keep_as_baseline,
            "rule": self._rule,
            "waive": self._waive,
            "undo": self._undo,
            "answer": self._answer,
            "occupancy": self._set_occupancy,
            "read-as": self._read_as,
            "thicken": self._thicken,
            "draw": self._draw,
        }

    def do(self, name: str) -> None:
        request.max_content_length = _LONGEST_REQUEST
        if name in self._free:
            self._free[name]()
        elif name in self._informed:
            with self._bench.unchanged_since(request.args.get("revision", "")):
                self._informed[name]()
        else:
            abort(404)

    def _announce(self) -> None:
        """A browser hears no refusal of an upload until it has sent it all, so it asks first."""
        asked = _asked(_Announced)
        uploads.admit(self._bench.project, asked.kind, asked.name, asked.size)

    def _fill(self) -> None:
        asked, last_units = _asked(_Filled), self._bench.project.memory.units
        self._bench.edit(lambda file: form.fill(file, asked.key, asked.value, last_units))

    def _answer_offer(self) -> None:
        asked = _asked(_Answered)
        self._bench.answer_offer(asked.name, asked.replaces)

    def _remove_file(self) -> None:
        asked = _asked(_Removed)
        if asked.name not in READ_FILES:
            abort(404)
        self._bench.edit(lambda file: uploads.remove_from_settings(file, asked.name, asked.file))

    def _keep_as_baseline(self) -> None:
        report = self._shown_report() or abort(404, "There is no report yet.")
        if (last := self._bench.project.memory.last) and last.digest.trials:
            raise InputError("A trial can't be a baseline. Drop the trials, and keep that report.")
        self._bench.copy_in("baseline", "baseline.json", report)

    def _rule(self) -> None:
        self._bench.amend(lambda file: corrections.rule(file, _asked(corrections.Ruling)))

    def _waive(self) -> None:
        report, asked = self._shown_report(), _asked(corrections.Waiving)
        self._bench.amend(lambda file: corrections.waive(file, report, asked))

    def _undo(self) -> None:
        asked = _asked(_Undone)
        self._bench.amend(lambda file: entries.undo(file, asked.table, asked.indices))

    def _answer(self) -> None:
        def fill(file: SettingsFile) -> None:
            for key, value in _asked(_Answers).values.items():
                form.fill(file, key, value, self._bench.project.memory.units)

        self._bench.amend(fill)

    def _set_occupancy(self) -> None:
        report, asked = self._bench.project.report("json"), _asked(corrections.Occupancy)
        self._bench.amend(lambda file: corrections.set_occupancy(file, report, asked))
        if asked.occupancy and "live_load" in form.stated(self._bench.project.settings().values):
            said = (
                "The “Live load” under Set up still holds on every level, whatever its occupancy."
            )
            self._bench.tell("note", said)

    def _read_as(self) -> None:
        report, asked = self._bench.project.report("json"), _asked(corrections.Reading)
        others: list[str] = []
        self._bench.amend(lambda file: others.extend(corrections.read_as(file, report, asked)))
        if others:
            names = ", ".join(f"“{name}”" for name in others)
            self._bench.tell("note", f"Names are read by their words, so this changes {names} too.")

    def _thicken(self) -> None:
        asked = _asked(drawing.Thickening)
        self._bench.amend(lambda file: drawing.try_thickness(file, asked, self._units(file)))

    def _draw(self) -> None:
        asked = _asked(drawing.Drawn)
        self._bench.amend(lambda file: drawing.draw(file, asked, self._units(file)))

    def _units(self, file: SettingsFile) -> UnitSystem:
        return form.unit_system(file.values, self._bench.project.memory.units)

    def _shown_report(self) -> Path | None:
        """A waiver records a finding as the user saw it, and never one from a later run."""
        last = self._bench.project.memory.last
        if last is not None and last.folder != request.args.get("run"):
            raise Conflict("A newer report has just come in. Please look at it, and try again.")
        return self._bench.project.report("json")


def _asked(shape: type[Asked]) -> Asked:
    try:
        return msgspec.json.decode(request.get_data(), type=shape)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise InputError(f"The request can't be read: {error}") from None


def _json(content: Any) -> Response:
    return Response(msgspec.json.encode(content), mimetype="application/json")


def _refusal(bench: Workbench, error: Exception) -> Response:
    """One plain sentence, which suits both the page's script and a person."""
    if isinstance(error, HTTPException):
        status, message = error.code or 400, error.description or error.name
    elif isinstance(error, InputError):
        status, message = 409 if isinstance(error, Conflict) else 400, bench.shortened(str(error))
    elif isinstance(error, OSError):
        status, message = 400, f"The project folder can't be used: {error.strerror or error}."
    else:
        logging.getLogger(__name__).error("A request failed", exc_info=error)
        status, message = 500, f"A fault in ifcslab itself ({error!r}). Please report it."
    return Response(message.encode(errors="replace"), status, mimetype="text/plain")
