"""Every setting, read from VOLTWING_* environment variables. docs/api.md lists them, and a test holds it to that."""

import re
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field, PositiveFloat, PositiveInt, SecretStr, ValidationError, field_validator, model_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from app.logs import LogFormat
from app.maps.settings import MapSettings
from app.page.tiles import tile_origin
from solver.model.day import Limits
from solver.model.faults import InputError, Notice, refusal

PREFIX = "VOLTWING_"
DAY_S = 86_400
MB = 2**20
# Kubernetes and Docker's links tell a container of each service NAME with NAME_PORT=tcp://10.0.0.7:8000.
SERVICE_LINK = re.compile(r"(tcp|udp|sctp)://\S+:\d+", re.IGNORECASE)


class Settings(BaseSettings, MapSettings):
    model_config = SettingsConfigDict(env_prefix=PREFIX, env_ignore_empty=True, allow_inf_nan=False, frozen=True)

    host: str = "127.0.0.1"
    port: int = Field(8000, ge=0, le=65_535)
    root_path: str = ""
    api_keys: Annotated[tuple[SecretStr, ...], NoDecode] = ()
    allow_anonymous: bool = False

    redis_url: SecretStr | None = None
    data_dir: Path = Path("voltwing-data")
    redis_max_memory_mb: int = Field(2048, ge=0)
    keep_days: float = Field(30, gt=0, le=36_500)

    workers: int | None = Field(None, ge=0)
    threads: int = Field(1, ge=1, le=64)
    lease_s: float = Field(10, ge=3)
    shutdown_grace_s: float = Field(8, ge=0)  # `docker stop` kills after 10 s
    parsers: PositiveInt = 2

    max_customers: PositiveInt = 10_000
    max_stations: PositiveInt = 500
    max_vans: PositiveInt = 2000
    max_drones_per_van: PositiveInt = 8
    max_horizon_days: PositiveFloat = 14
    max_time_limit_s: PositiveFloat = 3600
    max_body_mb: PositiveFloat = 128
    max_queued_jobs: PositiveInt = 1000

    tile_url: str | None = None
    tile_attribution: str = ""
    osm_tiles: bool = True

    log_level: Literal["debug", "info", "warning", "error"] = "info"
    log_format: LogFormat = "auto"

    @model_validator(mode="before")
    @classmethod
    def _drop_service_links(cls, given: dict[str, object]) -> dict[str, object]:
        links = {name for name, value in given.items() if name.endswith("port") and SERVICE_LINK.fullmatch(str(value))}
        return {name: value for name, value in given.items() if name not in links}

    @field_validator("root_path")
    @classmethod
    def _plain_prefix(cls, given: str) -> str:
        prefix = f"/{given.strip().strip('/')}".removesuffix("/")
        if not re.fullmatch(r"(/[\w~-][\w.~-]*)*", prefix, re.ASCII):
            raise ValueError("must be a path such as /voltwing, of letters, digits and - _ . ~, with no host")
        # A path that a proxy has stripped could not be told from one that it has not.
        if re.fullmatch(r"/(v1|v1/(jobs|studies)|page|docs|healthz|readyz|metrics)", prefix):
            raise ValueError("is a path of the service itself; choose another, such as /voltwing")
        return prefix

    @field_validator("api_keys", mode="before")
    @classmethod
    def _split_keys(cls, value: object) -> object:
        if not isinstance(value, str):
            return value
        keys = [key.strip() for key in value.split(",") if key.strip()]
        if not keys or not all(key.isascii() and key.isprintable() for key in keys):
            raise ValueError("give one or more keys of printable ASCII characters, separated by commas")
        return keys

    @field_validator("redis_url")
    @classmethod
    def _readable_url(cls, url: SecretStr | None) -> SecretStr | None:
        if url:
            from redis.connection import parse_url

            try:
                parse_url(url.get_secret_value())  # type: ignore[no-untyped-call]
            except ValueError:
                raise ValueError("must look like redis://host:6379/0, rediss://... or unix:///path") from None
        return url

    @field_validator("tile_url")
    @classmethod
    def _usable_tiles(cls, url: str | None) -> str | None:
        if url:
            tile_origin(url)
        return url

    @field_validator("log_level", "log_format", mode="before")
    @classmethod
    def _any_case(cls, value: str) -> str:
        return value.lower()

    @property
    def limits(self) -> Limits:
        return Limits(
            customers=self.max_customers,
            stations=self.max_stations,
            vans=self.max_vans,
            drones_per_van=self.max_drones_per_van,
            horizon_s=self.max_horizon_days * DAY_S,
            time_limit_s=self.max_time_limit_s,
            body_bytes=int(self.max_body_mb * MB),
        )

    def require_redis_url(self) -> str:
        if self.redis_url is None:
            hint = "set it, for example to redis://localhost:6379/0, or use voltwing serve, which brings its own"
            raise refusal("is not set", hint, f"{PREFIX}REDIS_URL")
        return self.redis_url.get_secret_value()


def load_settings(**flags: object) -> Settings:
    """A flag that was given wins over the environment. Errors never quote the value, which may be a secret."""
    given = {name: value for name, value in flags.items() if value is not None}
    if "map" in given:
        given["osrm_url"] = None
    try:
        return Settings(**given)  # type: ignore[arg-type]
    except ValidationError as error:
        notices = []
        for fault in error.errors():
            name = str(fault["loc"][0])
            path = f"--{name.replace('_', '-')}" if name in given else PREFIX + name.upper()
            notices.append(Notice(path, fault["msg"].removeprefix("Value error, ")))
        raise InputError(notices) from None
