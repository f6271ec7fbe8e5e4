from solver.native import Array, Matrix, Struct, assign, copy_items, entry, kernel, struct, swap


@struct
class Box(Struct):
    fragile: bool
    kg: float
    label: int


@struct
class Shelf(Struct):
    boxes: Array[Box]
    table: Matrix[float]
    in_hand: Box


@kernel
def heavier(box: Box, by: float) -> float:
    box.kg += by
    box.fragile = not box.fragile
    return box.kg


@entry
def weigh(shelf: Shelf, index: int) -> float:
    return heavier(shelf.boxes[index], 1) + shelf.table[index][len(shelf.table[index]) - 1]


@entry
def reshelve(shelf: Shelf) -> None:
    swap(shelf.in_hand, shelf.boxes[0])
    copy_items(shelf.boxes, 1, shelf.boxes, 0, 2)
    assign(shelf.boxes[0], shelf.in_hand)
    shelf.boxes[3] = shelf.boxes[2]
