"""The `voltwing` command. Each command imports what it needs when it runs, so that none pays for another."""

import sys

import typer

from app.cli import api, check, importing, report, router, serve, solve, study, worker
from app.cli.files import tell
from solver.model.faults import InputError

BAD_INPUT = 2

cli = typer.Typer(
    help="Route planning for electric vans that carry delivery drones. Settings are VOLTWING_* environment variables.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
cli.command()(serve.serve)
cli.command()(api.api)
cli.command()(worker.worker)
cli.command()(router.router)
cli.command()(solve.solve)
cli.command("import")(importing.import_list)
cli.command()(check.check)
cli.command()(study.study)
cli.command()(report.report)


def main() -> None:
    try:
        cli(prog_name="voltwing")
    except InputError as error:
        tell("error", error.errors)
        sys.exit(BAD_INPUT)
