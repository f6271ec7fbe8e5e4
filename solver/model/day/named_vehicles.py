"""Single vans with names, and the groups of alike ones that the solver plans as van types."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import Field, PrivateAttr, create_model

from solver.model.day.places import Customer
from solver.model.day.vehicles import VanType
from solver.model.fields import Flag, Metadata, Part, TypeId

OVERRIDABLE = [name for name in VanType.model_fields if name not in ("id", "count")]


class _Identity(Part):
    id: TypeId = Field(description="Names the van, as a plate does. It is its route's `van`.")
    type: TypeId = Field(description="The id of its van type, in `fleet`.")
    on_duty: Flag = Field(True, description="If false, the van stays at its depot today.")
    must_use: Flag = Field(False, description="If true, it serves at least one customer, if any plan allows that.")
    metadata: Metadata | None = Field(
        None, description="Any JSON object of up to 8,192 bytes, such as a driver. It comes back in the van's route."
    )


def _override(name: str) -> Any:
    own = VanType.model_fields[name]
    kind: Any = Annotated[own.annotation, *own.metadata] if own.metadata else own.annotation
    description = f"{str(own.description).partition(' Default:')[0]} Default: its type's."
    return kind | None, Field(None, description=description, exclude_if=lambda value: value is None)


if TYPE_CHECKING:
    _WithOverrides = _Identity
else:
    _WithOverrides = create_model("Overrides", __base__=_Identity, **{name: _override(name) for name in OVERRIDABLE})


class Vehicle(_WithOverrides):
    """One van. Any field of a van type but `count` may be given, and then overrides the type's."""

    @property
    def overrides(self) -> dict[str, Any]:
        return {name: value for name in OVERRIDABLE if (value := getattr(self, name)) is not None}


class VehicleGroup(VanType):
    """Vehicles that nothing but their names and metadata tells apart. Its `id` is that of their type."""

    _vehicles: dict[str, Vehicle] = PrivateAttr()

    @classmethod
    def of(cls, van: VanType, vehicles: Sequence[Vehicle]) -> "VehicleGroup":
        first = vehicles[0]
        own: dict[str, Any] = first.overrides | {"count": len(vehicles)} if first.on_duty else {"count": 0}
        group = cls.model_construct(van.model_fields_set | own.keys(), **vars(van) | own)
        group._vehicles = {vehicle.id: vehicle for vehicle in vehicles}
        return group

    @property
    def names(self) -> Collection[str]:
        return self._vehicles.keys()

    @property
    def must_use(self) -> bool:
        return next(iter(self._vehicles.values())).must_use

    def metadata_of(self, name: str) -> dict[str, Any] | None:
        return self._vehicles[name].metadata if name in self._vehicles else None


@dataclass
class Grouping:
    """The van types of a day with vehicles. No part of what makes two days equal."""

    made_from: tuple[object, ...] = field(default=(None, None, None), compare=False)
    van_types: list[VanType] = field(default_factory=list, compare=False)
    kinds: dict[tuple[str, str], int] = field(default_factory=dict, compare=False)  # by type id and vehicle id

    @classmethod
    def of(cls, fleet: list[VanType], vehicles: list[Vehicle], customers: list[Customer]) -> "Grouping":
        van_types = list(_grouped(fleet, vehicles, customers))
        kinds = {(van.id, name): kind for kind, van in enumerate(van_types) for name in van.names}
        return cls((fleet, vehicles, customers), van_types, kinds)


def _grouped(fleet: list[VanType], vehicles: list[Vehicle], customers: list[Customer]) -> Iterator[VanType]:
    wanted_by: dict[str, list[int]] = {vehicle.id: [] for vehicle in vehicles}
    for index, customer in enumerate(customers):
        for name in wanted_by.keys() & customer.vans:
            wanted_by[name].append(index)
    types = {van.id: van for van in fleet}
    groups: dict[str, dict[object, list[Vehicle]]] = {van.id: {} for van in fleet}
    for vehicle in vehicles:
        differences = {name for name, own in vehicle.overrides.items() if own != getattr(types[vehicle.type], name)}
        traits = vehicle.model_dump_json(include=differences | {"on_duty", "must_use"}), tuple(wanted_by[vehicle.id])
        groups[vehicle.type].setdefault(traits, []).append(vehicle)
    for van in fleet:
        if not groups[van.id]:
            yield van
        yield from (VehicleGroup.of(van, alike) for alike in groups[van.id].values())
