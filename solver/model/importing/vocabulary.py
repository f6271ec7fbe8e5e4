"""What a header says: which field it names, how surely, and in which unit. The names are in names.toml."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from solver.model.importing import units

_LONGEST_HEADER = 100
_BRACKETS = re.compile(r"\([^)]*\)|\[[^\]]*\]")
_CAMEL_JOINT = re.compile(r"(?:(?<=[a-z]{2})|(?<=[a-z]In))(?=[A-Z][a-z])|(?<=[a-z]{3})(?=[A-Z]{1,3}\b)")
_PLAIN_LETTERS = str.maketrans({"ł": "l", "ø": "o", "æ": "a", "\u0131": "i"})
_UMLAUT_SPELLING = re.compile(r"(?<=[aou])e")
_WINDOW_ENDS = ("window_start", "window_end")
_HINTED_FIELDS = ("lat", "lon", "weight_kg", "power_kw", *_WINDOW_ENDS)
_ORDINALS = {"1": "", "2": "_2", "3": "_3"}


class Certainty(IntEnum):
    SURE = 0
    LIKELY = 1
    POSSIBLE = 2
    HINTED = 3  # One word of the header is a sure name.


@dataclass(frozen=True, order=True)
class Meaning:
    certainty: Certainty
    rank: int  # Among a field's possible names, the earlier is the better.
    field: str


def words_of(text: str) -> list[str]:
    spaced = _CAMEL_JOINT.sub(" ", text[:_LONGEST_HEADER])
    letters = unicodedata.normalize("NFKD", spaced).casefold().translate(_PLAIN_LETTERS)
    unaccented = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))
    return re.findall(r"(?:[cd]?m|ft|\u043c)3|wgs84|[^\W\d_]+|\d+", unaccented)


def unit_word(header: str) -> str | None:
    """Such as the "g" of "Weight (g)", "weight_g" or "Weight in g"."""
    return next((word for word in reversed(words_of(header)) if word in units.ALL), None)


@lru_cache(4096)
def meanings(header: str) -> tuple[Meaning, ...]:
    """The fields that a header may name. The most literal reading that names any is the one that counts."""
    for words in _readings(header):
        if found := _index().get(_key(words)):
            return tuple(found)
        ordinals = [word for word in words if word in _ORDINALS]
        found = _index().get(_key(word for word in words if word not in _ORDINALS), []) if len(ordinals) == 1 else []
        if windows := [one for one in found if "window" in one.field]:
            return tuple(Meaning(one.certainty, one.rank, one.field + _ORDINALS[ordinals[0]]) for one in windows)
    return _hinted(words_of(header))


def _hinted(words: list[str]) -> tuple[Meaning, ...]:
    keys = [_key([word]) for word in words if len(word) > 2]
    if not _group("others").isdisjoint(keys):
        return ()
    sure = {one.field for key in keys for one in _index().get(key, ()) if one.certainty is Certainty.SURE}
    return tuple(Meaning(Certainty.HINTED, 0, field) for field in _HINTED_FIELDS if field in sure)


def known_headers(cells: Iterable[object]) -> int:
    """How many different things the cells name, which tells a header from a title or a row of values."""
    texts = {cell for cell in cells if isinstance(cell, str)}
    return len({meanings(text) or "address" for text in texts if meanings(text) or is_address(text)})


def is_address(header: str) -> bool:
    if is_among("addresses", header):
        return True
    return has_word_among("addresses", header) and not has_word_among("others", header)


def is_among(group: str, text: str) -> bool:
    """Whether the text is in one of names.toml's lists, such as `totals`, with or without a number."""
    return any(_key(word for word in words if not word.isdigit()) in _group(group) for words in _readings(text))


def has_word_among(group: str, text: str) -> bool:
    """Whether a word of the text, or two words in a row, are in one of names.toml's lists."""
    words = words_of(text)
    phrases = (words[start : start + length] for start in range(len(words)) for length in (1, 2))
    return any(_key(phrase) in _group(group) for phrase in phrases)


@cache
def pattern_of(group: str) -> re.Pattern[str]:
    """Finds a list's words in lower-case text. It is for cells, which are too many to be split into words."""
    names = (name.strip().replace(" ", "[-_ ]") for name in _names()[group].split(","))
    return re.compile(rf"\b(?:{'|'.join(names)})\b")


def spellings(table: str, name: str) -> list[str]:
    return [spelling.strip() for spelling in _names()[table][name].split(",")]


def _readings(header: str) -> Iterator[list[str]]:
    for text in (header, _BRACKETS.sub(" ", header[:_LONGEST_HEADER])):
        words = words_of(text)
        bare = [word for word in words if word not in units.ALL]
        yield from (words, bare)
        yield [word for word in bare if len(word) > 3 or _key([word]) not in _group("fillers")]
        yield [word for word in bare if _key([word]) not in _group("fillers")]


def _key(words: Iterable[str]) -> str:
    return "".join(_UMLAUT_SPELLING.sub("", word) for word in words)


def _keys(names: str) -> list[str]:
    return [_key(words_of(name)) for name in names.split(",") if name.strip()]


@cache
def _names() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("names.toml").read_text(encoding="utf-8"))


@cache
def _group(name: str) -> frozenset[str]:
    return frozenset(_keys(_names()[name]))


@cache
def _index() -> dict[str, list[Meaning]]:
    index: dict[str, dict[str, Meaning]] = {}
    for field, tiers in _names().items():
        for certainty in Certainty if isinstance(tiers, dict) else ():
            for position, key in enumerate(_keys(tiers.get(certainty.name.lower(), ""))):
                rank = position if certainty is Certainty.POSSIBLE else 0
                index.setdefault(key, {}).setdefault(field, Meaning(certainty, rank, field))
    for key, meaning in _window_end_names():
        index.setdefault(key, {meaning.field: meaning})
    return {key: list(by_field.values()) for key, by_field in index.items()}


def _window_end_names() -> Iterator[tuple[str, Meaning]]:
    windows = _names()["time_window"]
    hours = windows["likely"] + ", heure, hora, ora, godzina"
    for field in _WINDOW_ENDS:
        for certainty, nouns in ((Certainty.SURE, windows["sure"]), (Certainty.LIKELY, hours)):
            for noun in _keys(nouns):
                for end in _keys(",".join(_names()[field].values())):
                    yield from ((key, Meaning(certainty, 0, field)) for key in (noun + end, end + noun))
