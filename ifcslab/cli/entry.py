"""The group of commands, and the one place where an error becomes an exit code."""

import atexit
import gc
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module

import click

from ifcslab.cli import console
from ifcslab.errors import InputError
from ifcslab.version import __version__

BAD_INPUT = 2
OWN_FAULT = 4
INTERRUPTED = 130

# Each is the command of that name in the module of that name.
_COMMANDS = ("check", "app", "demo", "calc", "init", "waive", "schema")


def _printing(text: Callable[[click.Context], str], *flags: str, help: str) -> click.Option:
    """An option such as --help. Click's own would take a closed pipe for an error."""

    def show(context: click.Context, _option: click.Parameter, given: bool) -> None:
        if given:
            console.say(text(context))
            context.exit()

    return click.Option(
        flags, is_flag=True, is_eager=True, expose_value=False, callback=show, help=help
    )


_HELP = _printing(click.Context.get_help, "-h", "--help", help="Show this message and exit.")
_VERSION = _printing(
    lambda _: f"ifcslab {__version__}", "--version", help="Show the version and exit."
)


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"ifcslab.cli.{cmd_name}"), cmd_name)
        if _HELP not in command.params:
            command.params.append(_HELP)
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except (EOFError, BrokenPipeError) as error:
            # Left to click, these would pass for Ctrl-C and for a failing panel.
            raise RuntimeError(repr(error)) from error


@click.group(cls=_LazyGroup, params=[_VERSION, _HELP])
def commands() -> None:
    """Check the concrete slab panels of an IFC model against ACI 318 or Eurocode 2.

    Start with `ifcslab demo`, then `ifcslab check MODEL.ifc --fy 420MPa`.
    """


def main() -> int:
    """The program. It takes over its process, so call run() from other code."""
    console.tolerate_legacy_encodings()
    # A check makes millions of objects and almost no cycles, so collecting only costs time.
    gc.disable()
    # No matrix here is large enough for threads, and starting them is slow.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # IfcOpenShell builds parsers as it loads, if it finds Lark. They are optional, and unused here.
    sys.modules.update(dict.fromkeys(("lark", "ifcopenshell.stream")))  # type: ignore[arg-type]
    code = OWN_FAULT
    # Registered first, so that it runs after every library's own exit handler.
    atexit.register(lambda: _leave(code))
    code = run(sys.argv[1:])
    return code


def _leave(code: int) -> None:
    """End the process without taking the interpreter apart, object by object."""
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError):
            stream.flush()
    os._exit(code)


def run(arguments: Sequence[str]) -> int:
    """Run one command and give its exit code."""
    try:
        code = commands.main(list(arguments or ["--help"]), "ifcslab", standalone_mode=False)
    except InputError as error:
        console.complain(str(error))
        return BAD_INPUT
    except click.ClickException as error:
        context = getattr(error, "ctx", None)
        see = f" See `{context.command_path} --help`." if context else ""
        console.complain(error.format_message() + see)
        return BAD_INPUT
    except click.Abort:
        console.complain("interrupted")
        return INTERRUPTED
    except Exception as error:
        _report_fault(error)
        return OWN_FAULT
    return code if isinstance(code, int) else 0


def _report_fault(error: Exception) -> None:
    if os.environ.get("IFCSLAB_TRACEBACK"):
        import traceback

        traceback.print_exception(error)
    console.complain(
        f"a fault in ifcslab {__version__} itself ({type(error).__name__}: {error}). "
        "Please report it, with the output of a run with IFCSLAB_TRACEBACK=1."
    )
