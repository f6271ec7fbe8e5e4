"""Every operator, in the order of the wheel."""

from solver.kernels.operators import (
    article,
    groups,
    queues,
    room,
    slides,
    spans,
    splices,
    stations,
    strings,
    tails,
    trips,
    vans,
)
from solver.native import switch

ARTICLE_PAIRS = (
    article.redundant_stations,
    article.early_station,
    article.adjacent_stations,
    article.station_without_sorties,
    article.unload_heavy_sortie,
    article.unload_draining_sortie,
)
OPERATORS = (
    strings.remove_strings,
    strings.remove_cluster,
    tails.exchange_tails,
    splices.rearrange_route,
    vans.remove_route,
    vans.add_route,
    vans.change_van_type,
    stations.plant_station,
    strings.force_unassigned,
    spans.shift_sortie,
    slides.slide_sorties,
    room.make_room,
    queues.jump_queue,
    trips.move_reload,
    groups.serve_group,
    groups.skip_group,
    *ARTICLE_PAIRS,
)

ruin = switch([one.ruin for one in OPERATORS])
