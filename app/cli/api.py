from typing import Annotated

import typer

Host = Annotated[str | None, typer.Option(help="Address to listen on.", show_default="127.0.0.1")]
Port = Annotated[int | None, typer.Option(help="Port to listen on; 0 picks a free one.", show_default="8000")]


def api(host: Host = None, port: Port = None, fd: Annotated[int | None, typer.Option(hidden=True)] = None) -> None:
    """Run only the API, against VOLTWING_REDIS_URL."""
    import logging
    import socket

    from app.cli.router import with_lasting_router
    from app.listener import listen, url_of
    from app.logs import configure_logging
    from app.settings import load_settings

    settings = load_settings(host=host, port=port)
    settings.require_redis_url()
    # `serve` keeps the socket and lends it, so that callers wait rather than fail while the API restarts.
    listener = listen(settings) if fd is None else socket.socket(fileno=fd)
    configure_logging(settings.log_level, settings.log_format)
    logging.getLogger("voltwing.api").info("listening", extra={"url": url_of(listener)})

    from app.api.server import run_api

    with with_lasting_router(settings) as routed:
        run_api(routed, listener)
