"""The options with which `solve`, `check` and `report` take a day's customers from a file."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from app.cli.files import Encoding
from app.cli.importing import Columns, Decimal, Defaults, Merge, Only, Orders, Sheet, choices_of

if TYPE_CHECKING:
    from solver.model.importing import Choices


@dataclass(frozen=True)
class OrderOptions:
    orders: Orders = None
    columns: Columns = None
    defaults: Defaults = None
    sheet: Sheet = None
    decimal: Decimal = None
    encoding: Encoding = None
    only: Only = None
    merge: Merge = None

    @property
    def choices(self) -> "Choices":
        return choices_of(self.columns, self.defaults, self.sheet, self.decimal, self.encoding, self.only, self.merge)


def with_order_options(command: Callable[..., None]) -> Callable[..., None]:
    """Typer has no groups of options, so it is shown the fields in place of the command's `given` parameter."""
    fields, own = inspect.signature(OrderOptions).parameters, inspect.signature(command).parameters
    shown = [one for name in own for one in (fields.values() if name == "given" else [own[name]])]

    @functools.wraps(command)
    def gathering(**arguments: Any) -> None:
        given = OrderOptions(**{name: arguments.pop(name) for name in fields})
        command(given=given, **arguments)

    gathering.__signature__ = inspect.Signature([one.replace(kind=one.KEYWORD_ONLY) for one in shown])  # type: ignore[attr-defined]
    gathering.__annotations__ = {one.name: one.annotation for one in shown}
    return gathering
