"""A file, as people and other programs save it, to one of a day's lists.

reading.py and lists.py take these steps:

1. formats/ gives sheets of cells, and table.py finds the header.
2. layouts.py recognises another program's file by layouts.toml.
3. area.py and selection.py choose the rows.
4. grid.py and matching.py give each field its column, which may be a nested value (paths.py).
5. cells/ reads the values, merging.py joins the rows of one id, and entries.py makes the entries.

No-fly zones take a way of their own from step 4: zones.py and shapes.py.
"""

from solver.model.importing.choices import Choices
from solver.model.importing.kinds import KINDS, ZONES
from solver.model.importing.reading import read_list
from solver.model.importing.results import Imported, Preview, Reading, imported, preview

__all__ = ["KINDS", "ZONES", "Choices", "Imported", "Preview", "Reading", "imported", "preview", "read_list"]
