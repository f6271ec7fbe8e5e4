"""Every operator, by number."""

from enum import IntEnum

from solver.kernels.operators import article
from solver.kernels.operators.planting import plant_station
from solver.kernels.operators.room import make_room
from solver.kernels.operators.seeds import any_route
from solver.kernels.operators.spans import shift_sortie
from solver.kernels.operators.splices import rearrange_route
from solver.kernels.operators.strings import force_absent, remove_cluster, remove_strings
from solver.kernels.operators.tails import exchange_tails
from solver.kernels.operators.vans import add_route, change_van_type, remove_route
from solver.kernels.state import NOWHERE, Search
from solver.native import kernel


class Move(IntEnum):
    STRINGS = 0
    CLUSTER = 1
    TAILS = 2
    REARRANGE = 3
    REMOVE_ROUTE = 4
    ADD_ROUTE = 5
    VAN_TYPE = 6
    PLANT_STATION = 7
    FORCE_ABSENT = 8
    SHIFT_SORTIE = 9
    MAKE_ROOM = 10
    PAIR_1_REDUNDANT_STATIONS = 11
    PAIR_2_EARLY_STATION = 12
    PAIR_3_ADJACENT_STATIONS = 13
    PAIR_4_STATION_TO_DRONES = 14
    PAIR_5_SORTIE_LOAD = 15
    PAIR_6_SORTIE_ENERGY = 16


@kernel
def apply_pair(search: Search, move: int, slot: int) -> None:
    if slot == NOWHERE:
        return
    if move == Move.PAIR_1_REDUNDANT_STATIONS:
        article.redundant_stations(search, slot)
    elif move == Move.PAIR_2_EARLY_STATION:
        article.early_station(search, slot)
    elif move == Move.PAIR_3_ADJACENT_STATIONS:
        article.adjacent_stations(search, slot)
    elif move == Move.PAIR_4_STATION_TO_DRONES:
        article.station_without_sorties(search, slot)
    else:
        article.unload_sortie(search, slot, move == Move.PAIR_6_SORTIE_ENERGY)


@kernel
def destroy(search: Search, move: int) -> None:
    if move == Move.STRINGS:
        remove_strings(search)
    elif move == Move.CLUSTER:
        remove_cluster(search)
    elif move == Move.TAILS:
        exchange_tails(search)
    elif move == Move.REARRANGE:
        rearrange_route(search)
    elif move == Move.REMOVE_ROUTE:
        remove_route(search)
    elif move == Move.ADD_ROUTE:
        add_route(search)
    elif move == Move.VAN_TYPE:
        change_van_type(search)
    elif move == Move.PLANT_STATION:
        plant_station(search)
    elif move == Move.FORCE_ABSENT:
        force_absent(search)
    elif move == Move.SHIFT_SORTIE:
        shift_sortie(search)
    elif move == Move.MAKE_ROOM:
        make_room(search)
    else:
        apply_pair(search, move, any_route(search))
