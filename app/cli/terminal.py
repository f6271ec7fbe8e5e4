"""What a person at a terminal sees of a search: a progress bar, then a summary. Both go to standard error."""

import contextlib
import signal
import sys
from collections.abc import Callable, Iterator

from app.cli.files import printable
from solver.model.plan import Plan
from solver.model.progress import Progress, Watcher

UNASSIGNED_SHOWN = 10


@contextlib.contextmanager
def watching() -> Iterator[Watcher]:
    """Once there is a plan, the first Ctrl-C ends the search and the second ends the program."""
    has_plan = interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        if interrupted or not has_plan:
            raise KeyboardInterrupt
        interrupted = True

    def report(progress: Progress) -> None:
        nonlocal has_plan
        has_plan = True
        show(progress)

    before = signal.signal(signal.SIGINT, interrupt)
    try:
        with _bar() if sys.stderr.isatty() else contextlib.nullcontext(lambda progress: None) as show:
            yield Watcher(report, should_stop=lambda: interrupted)
    finally:
        signal.signal(signal.SIGINT, before)


@contextlib.contextmanager
def _bar() -> Iterator[Callable[[Progress], None]]:
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True, redirect_stdout=False, refresh_per_second=5) as bar:
        task = bar.add_task("Finding a first plan", total=1)

        def show(progress: Progress) -> None:
            best = f"Cost {progress.best_cost:,.2f}, vans {progress.vans}, unassigned {progress.unassigned}"
            bar.update(task, completed=progress.fraction, description=best)

        yield show


def print_summary(plan: Plan) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table

    total = plan.summary
    footers = {
        "By van": str(total.van_deliveries),
        "By drone": str(total.drone_deliveries),
        "km": f"{total.van_distance_km:,.1f}",
        "Charges": str(total.van_charges),
        "Cost": f"{plan.cost.total:,.2f}",
    }
    columns = (Column(header, footer, justify="right") for header, footer in footers.items())
    table = Table(Column("Van", "Total"), *columns, box=box.SIMPLE, show_footer=True)
    for route in plan.routes:
        table.add_row(
            printable(route.van),
            str(sum(stop.kind == "customer" for stop in route.stops)),
            str(sum(len(sortie.visits) for sortie in route.sorties)),
            f"{route.distance_km:,.1f}",
            str(sum(charge.kind == "van" for charge in route.charge_plan)),
            f"{route.cost.total:,.2f}",
        )
    console = Console(stderr=True, markup=False, emoji=False, highlight=False)
    console.print(table)
    search = plan.search
    console.print(
        f"{total.served} of {total.customers} customers served; {search.seconds:.1f} s ({search.stopped_by})."
    )
    for customer in plan.unassigned[:UNASSIGNED_SHOWN]:
        console.print(printable(f"Unassigned {customer.id}: {customer.detail}"))
    if total.unassigned > UNASSIGNED_SHOWN:
        console.print(f"The plan lists {total.unassigned - UNASSIGNED_SHOWN} more.")
