"""Phase 4 once more, for days of vans with no battery, drone, break or reload. It is several times as fast.

Routes are linked lists here, so that an edit takes constant time. The full walk still prices whatever is handed back.
"""
