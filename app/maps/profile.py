"""The vehicle that a map is prepared for, as a profile for OSRM."""

from dataclasses import dataclass
from importlib.resources import files


@dataclass(frozen=True)
class VanProfile:
    height_m: float = 2.6
    weight_kg: float = 3500.0

    @property
    def lua(self) -> str:
        """It needs OSRM's own profiles on Lua's path."""
        rules = files("app.maps").joinpath("van.lua").read_text()
        return f"local HEIGHT_M, WEIGHT_KG = {self.height_m:g}, {self.weight_kg:g}\n{rules}"


USUAL_VAN = VanProfile()
