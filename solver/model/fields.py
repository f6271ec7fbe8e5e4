"""The kinds of field that days and plans are made of. Each reads what people send and says so in its JSON schema."""

import json
import math
import re
from dataclasses import dataclass
from typing import Annotated, Any, get_args

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, GetJsonSchemaHandler, model_validator
from pydantic_core import CoreSchema, core_schema

from solver.model.faults import quoted, refusal
from solver.model.reading.numbers import NUMBER_TEXT, as_number
from solver.model.reading.validation import nearest

Schema = dict[str, Any]

MAX_TEXT = 200
MAX_METADATA_BYTES = 8192
MAX_METADATA_DEPTH = 16


class Part(BaseModel):
    """An object in which `null` means the default."""

    model_config = ConfigDict(extra="forbid", json_schema_serialization_defaults_required=True)

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        fields = cls.__pydantic_fields__
        if len(value) > 100 and cls.model_config["extra"] == "forbid":
            raise refusal(f"has {len(value):,} fields", f"the fields here are {', '.join(fields)}")
        return {key: item for key, item in value.items() if item is not None or key not in fields}

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: CoreSchema, handler: GetJsonSchemaHandler) -> Schema:
        described = handler(schema)
        if handler.mode == "validation":
            properties = handler.resolve_ref_schema(described)["properties"]
            for name, field in cls.model_fields.items():
                if not field.is_required():
                    _allow_null(properties[name])
        return described


def _allow_null(field: Schema) -> None:
    if "$ref" in field:
        field["anyOf"] = [{"$ref": field.pop("$ref")}]
    if "anyOf" in field and {"type": "null"} not in field["anyOf"]:
        field["anyOf"] = [*field["anyOf"], {"type": "null"}]
    elif "type" in field:
        kinds = field["type"] if isinstance(field["type"], list) else [field["type"]]
        field["type"] = list(dict.fromkeys([*kinds, "null"]))


class Reader:
    """An annotation that reads its field with plain Python, which can word a refusal and give a hint."""

    def read(self, value: Any) -> Any:
        raise NotImplementedError

    def accepted(self) -> Schema:
        raise NotImplementedError

    def returned(self) -> Schema:
        return self.accepted()

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> Schema:
        return self.accepted() if handler.mode == "validation" else self.returned()


@dataclass(frozen=True)
class Number(Reader):
    least: float
    most: float
    whole: bool = False

    def read(self, value: Any) -> float:
        number = value if type(value) is float else as_number(value)
        if not math.isfinite(number):
            comma = isinstance(value, str) and re.fullmatch(r"[-+0-9. ]*,[0-9., ]*", value[:100])
            hint = "use a decimal point and no thousands separator" if comma else self.hint(value)
            raise refusal(f"must be a finite number, not {quoted(value)}", hint)
        if self.whole:
            if not number.is_integer():
                raise refusal(f"must be a whole number, not {quoted(value)}")
            exact = isinstance(value, int) or (isinstance(value, str) and value.strip().isdigit())
            number = int(value if exact else number)
        if not self.least <= number <= self.most:
            raise refusal(f"must be {self._bound_broken_by(number)}, not {quoted(value)}", self.hint(value))
        return number

    def _bound_broken_by(self, number: float) -> str:
        if number <= 0 < self.least < 1:
            return "more than 0"
        side, bound = ("least", self.least) if number < self.least else ("most", self.most)
        return f"at {side} " + (f"{bound:,}" if isinstance(bound, int) else f"{bound:,f}".rstrip("0").rstrip("."))

    def hint(self, value: Any) -> str | None:
        return None

    def accepted(self) -> Schema:
        plain = self.returned()
        return plain | {"type": [plain["type"], "string"], "pattern": NUMBER_TEXT}

    def returned(self) -> Schema:
        return {"type": "integer" if self.whole else "number", "minimum": self.least, "maximum": self.most}


class Share(Number):
    def hint(self, value: Any) -> str | None:
        percent = as_number(value.strip().removesuffix("%") if isinstance(value, str) else value)
        return f"it is a fraction, not a percentage: {percent:g}% is {percent / 100:g}" if 0 <= percent <= 100 else None


@dataclass(frozen=True)
class Choice(Reader):
    """One of a Literal's words, in any letter case."""

    literal: Any

    def read(self, value: Any) -> str:
        words = get_args(self.literal)
        if isinstance(value, str) and (word := value.strip().lower()) in words:
            return word
        meant = nearest(value, words) if isinstance(value, str) else None
        raise refusal(f"must be one of {', '.join(words)}, not {quoted(value)}", meant and f'did you mean "{meant}"?')

    def accepted(self) -> Schema:
        return {"anyOf": [self.returned(), {"type": "string", "pattern": _in_any_case(*get_args(self.literal))}]}

    def returned(self) -> Schema:
        return {"type": "string", "enum": list(get_args(self.literal))}


def _in_any_case(*words: str) -> str:
    spellings = ("".join(f"[{c}{c.upper()}]" if c.isalpha() else c for c in word) for word in words)
    return rf"^\s*({'|'.join(spellings)})\s*$"


class _Flag(Reader):
    def read(self, value: Any) -> bool:
        word = value.strip().lower() if isinstance(value, str) else quoted(value)
        if word not in ("true", "false", "1", "0"):
            raise refusal(f"must be true or false, not {quoted(value)}")
        return word in ("true", "1")

    def accepted(self) -> Schema:
        text = {"type": "string", "pattern": _in_any_case("true", "false", "1", "0")}
        return {"anyOf": [self.returned(), {"type": "integer", "enum": [0, 1]}, text]}

    def returned(self) -> Schema:
        return {"type": "boolean"}


@dataclass(frozen=True)
class Name(Reader):
    """Text or a whole number."""

    keep_numbers: bool = False
    shortest: int = 1
    longest: int = MAX_TEXT

    def read(self, value: Any) -> str | int:
        if isinstance(value, float) and value.is_integer() and abs(value) <= 2**53:
            value = int(value)
        if type(value) is int and abs(value) < 10**40:
            return value if self.keep_numbers else str(value)
        if not isinstance(value, str):
            raise refusal(f"must be text or a whole number, not {quoted(value)}")
        if not self.shortest <= len(value) <= self.longest:
            raise refusal(f"must have {self.shortest} to {self.longest} characters, not {len(value):,}")
        if not value.isascii() and re.search("[\ud800-\udfff]", value):
            raise refusal(f"{quoted(value)} has half of a Unicode surrogate pair")
        return value

    def accepted(self) -> Schema:
        return {"type": ["string", "integer"], "minLength": self.shortest, "maxLength": self.longest}

    def returned(self) -> Schema:
        return self.accepted() | ({} if self.keep_numbers else {"type": "string"})


class _Metadata(Reader):
    def read(self, value: Any) -> dict[str, Any]:
        if not isinstance(value, dict):
            raise refusal(f"must be an object, not {quoted(value)}", 'for example {"note": "ring twice"}')
        if _deeper_than(value, MAX_METADATA_DEPTH):
            raise refusal(f"is nested more than {MAX_METADATA_DEPTH} levels deep")
        try:
            size = len(json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode())
        except ValueError:
            raise refusal("holds NaN, an infinity or broken text, which JSON cannot carry back") from None
        except TypeError:
            raise refusal(f"must be plain JSON of at most {MAX_METADATA_BYTES:,} bytes") from None
        if size > MAX_METADATA_BYTES:
            raise refusal(f"has {size:,} bytes as JSON; the limit is {MAX_METADATA_BYTES:,}")
        return value

    def accepted(self) -> Schema:
        return {"type": "object", "additionalProperties": True}


def _deeper_than(value: object, levels: int) -> bool:
    if not isinstance(value, dict | list):
        return False
    items = value.values() if isinstance(value, dict) else value
    return levels == 0 or any(_deeper_than(item, levels - 1) for item in items)


Id = Annotated[str | int, Name(keep_numbers=True)]
TypeId = Annotated[str, Name()]
Skill = Annotated[str, Name()]
Label = Annotated[str, Name(shortest=0)]
Flag = Annotated[bool, _Flag()]
Metadata = Annotated[dict[str, Any], _Metadata()]

# The upper ends are far past any real day; they keep every product and sum in the solver finite and precise.
Fraction = Annotated[float, Share(0, 1)]
Amount = Annotated[float, Number(0, 1e9)]
PositiveAmount = Annotated[float, Number(1e-6, 1e9)]
Speed = Annotated[float, Number(0.01, 1e6)]
Duration = Annotated[float, Number(0, 1e7)]
Money = Annotated[float, Number(0, 1e12)]
