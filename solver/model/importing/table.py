"""Finds the table in a sheet: its header, below whatever title there is, and the rows under that."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from itertools import chain, islice

from solver.model.importing.sheet import Sheet, SheetRow, column_letters, text_of
from solver.model.importing.vocabulary import Certainty, known_headers, meanings, unit_word, words_of

FIRST_ROWS = 100  # These rows show the file's layout and its columns, before any row is chosen.

_ROWS_SEARCHED = 50


class SheetTable:
    def __init__(self, sheet: Sheet, header: SheetRow | None, titles: list[str], rows: Iterator[SheetRow]) -> None:
        self.sheet = sheet
        self.header = header  # There is none when the values begin at once, and none in JSON.
        self.titles = titles  # A column with no title has an empty one.
        self.first_rows = list(islice(rows, FIRST_ROWS))
        self.rows = chain(self.first_rows, rows)

    def headers(self, width: int) -> list[str]:
        """A name for each column, no two alike."""
        titles = self.titles + [""] * (width - len(self.titles))
        times = Counter(titles)
        return [
            title if title and times[title] == 1 else f"{title} [{column_letters(position)}]".lstrip()
            for position, title in enumerate(titles)
        ]


def table_in(sheet: Sheet, chosen_headers: Collection[str]) -> SheetTable:
    if sheet.headers is not None:
        return SheetTable(sheet, None, sheet.headers, sheet.rows)
    top = list(islice(sheet.rows, _ROWS_SEARCHED))
    at = _header_position(top, {header.casefold() for header in chosen_headers if len(header) > 1})
    if at is None:
        return SheetTable(sheet, None, [], chain(top, sheet.rows))
    header, *below = top[at:]
    titles = _titles(header)
    if at and len(top[at - 1].filled) > 1 and top[at - 1].number == header.number - 1:
        titles = _joined(_titles(top[at - 1]), titles, upper_is_header=False)
    if below and _continues_header(below[0]):
        titles = _joined(titles, _titles(below.pop(0)), upper_is_header=True)
    return SheetTable(sheet, header, titles, chain(below, sheet.rows))


def _header_position(rows: list[SheetRow], chosen: set[str]) -> int | None:
    """The row that names most fields. Failing that, the first full one, if it is all words."""
    scores = [known_headers(row.cells) + sum(title.casefold() in chosen for title in _titles(row)) for row in rows]
    if max(scores, default=0) > 1:
        return scores.index(max(scores))
    widest = max((len(row.filled) for row in rows), default=0)
    for position, row in enumerate(rows):
        if len(row.filled) > widest / 2:
            return None if any(re.match(r"[-+]?\d", title) for title in _titles(row)) else position
    return None


def _titles(row: SheetRow) -> list[str]:
    return [" ".join(text_of(cell).split()) for cell in row.cells]


def _continues_header(row: SheetRow) -> bool:
    """A row of units, or of names under a merged cell."""
    titles = [title for title in _titles(row) if title]
    has_figures = any(word.isdigit() for title in titles for word in words_of(title))
    return not has_figures and any(unit_word(title) or meanings(title) or "°" in title for title in titles)


def _joined(upper: list[str], lower: list[str], upper_is_header: bool) -> list[str]:
    """Two rows as one header. A group's name stands over its first column only."""
    width = max(len(upper), len(lower))
    titles = []
    group = ""
    for above, below in zip(upper + [""] * (width - len(upper)), lower + [""] * (width - len(lower)), strict=True):
        group = above or group
        if not words_of(below) or below == above:
            titles.append(above or below)
        elif group and any(one.certainty < Certainty.HINTED for one in meanings(f"{group} {below}")):
            titles.append(f"{group} {below}")
        else:
            titles.append(above if upper_is_header and above and not meanings(below) else below)
    return titles
