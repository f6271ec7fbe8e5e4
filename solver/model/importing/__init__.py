"""A spreadsheet, CSV or GeoJSON file, as people save it, to one of a day's lists.

formats/ gives sheets of cells, table.py finds the header, matching.py gives each field its column, cells/ reads the
values, and entries.py makes a row an entry. reading.py takes those steps. No-fly zones take a way of their own:
zones.py and shapes.py.
"""

from solver.model.importing.choices import Choices
from solver.model.importing.kinds import KINDS, ZONES
from solver.model.importing.reading import Reading, read_list
from solver.model.importing.results import Imported, Preview, imported, preview

__all__ = ["KINDS", "ZONES", "Choices", "Imported", "Preview", "Reading", "imported", "preview", "read_list"]
