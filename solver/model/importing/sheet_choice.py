"""Which sheet of a workbook has the list."""

from solver.model.faults import quoted, refusal
from solver.model.importing.findings import Finding, flag_to_fill
from solver.model.importing.kinds import PLACES, Kind
from solver.model.importing.sheet import Sheet
from solver.model.importing.table import SheetTable, table_in
from solver.model.importing.vocabulary import meanings


def best_table(
    sheets: list[Sheet], wanted: str | None, kind: Kind, chosen_headers: list[str], warnings: list[Finding]
) -> SheetTable:
    if wanted:
        names = ", ".join(quoted(sheet.name) for sheet in sheets if sheet.name)
        sheets = [sheet for sheet in sheets if (sheet.name or "").strip().casefold() == wanted.strip().casefold()]
        if not sheets:
            hint = f"the sheets are {names}" if names else "only a workbook has sheets"
            raise refusal(f"there is no sheet {quoted(wanted)}", hint, "sheet")
    if not sheets:
        raise refusal("the workbook has no visible sheet")
    tables = [table_in(sheet, chosen_headers) for sheet in sheets]
    fits = [_fit(table, kind, chosen_headers) for table in tables]
    best = tables[fits.index(max(fits))]
    rivals = [
        table for table, fit in zip(tables, fits, strict=True) if table is not best and fit[0] == max(fits)[0] > 0
    ]
    if rivals:
        others = ", ".join(quoted(table.sheet.name) for table in rivals)
        message = f"the sheet {quoted(best.sheet.name)} was read, and not {others}"
        warnings.append(Finding(message, None, (flag_to_fill("sheet", "NAME"),)))
    return best


def _fit(table: SheetTable, kind: Kind, chosen_headers: list[str]) -> tuple[int, int]:
    """How much of what a row needs the table has; and, if that is nothing, how much it has of anything."""
    named = {meaning.field for title in table.titles for meaning in meanings(title)}
    needed = len([title for title in table.titles if title in chosen_headers])
    needed += len([name for name, field in kind.fields.items() if field.required and name in named])
    if any(named >= set(place) for place in PLACES):
        needed += 1
    return needed, 0 if needed else len(table.titles)
