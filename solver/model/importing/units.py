"""The units that headers and cells name, each as a multiple of the day's own."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Unit:
    symbol: str
    factor: float


Units = Mapping[str, Unit]  # The keys are a unit's spellings, as `vocabulary.words_of` gives them.


def _units(*entries: tuple[float, str]) -> Units:
    return {word: Unit(words.split()[0], factor) for factor, words in entries for word in words.split()}


MASS = _units(
    (1, "kg kgs kilo kilos kilogram kilograms kilogramm kilogramos кг 公斤 千克"),
    (0.001, "g gr gram grams gramm gramme grammes gramos gramas grammi г гр 克"),  # noqa: RUF001 (Russian)
    (0.45359237, "lb lbs pound pounds libras"),
    (0.028349523125, "oz ounce ounces"),
    (1000, "t tonne tonnes tonnen toneladas т 吨"),
)
VOLUME = _units(
    (1, "m3 cbm м3 立方米"),
    (0.001, "l ltr litre litres liter liters litros litri dm3 л 升"),
    (1e-6, "cm3 ccm ml"),
    (0.028316846592, "ft3 cuft cft"),
)
DURATION = _units(
    (1, "s sec secs second seconds sek sekunden secondes segundos secondi сек 秒"),
    (60, "min mins minute minutes minuten minutos minuti minuty minuter m мин 分 分钟 분"),
    (3600, "h hr hrs hour hours std stunden heures horas ч 小时"),
)
POWER = _units((1, "kw kilowatt kva квт"), (0.001, "w watt watts"))
LENGTH = _units((1, "km"), (0.001, "m metres meters"), (1e-5, "cm"), (1e-6, "mm"), (2.54e-5, "inch inches"))
RADIUS = _units((1, "km"), (0.001, "m metres meters meter"), (1.852, "nm"), (0.0003048, "ft feet"))
NONE = _units()

ALL = {*MASS, *VOLUME, *DURATION, *POWER, *LENGTH}
