def worker() -> None:
    """Run only a worker, against VOLTWING_REDIS_URL."""
    from app.cli.router import with_lasting_router
    from app.logs import configure_logging
    from app.settings import load_settings
    from worker.runner import WorkerOptions, run_worker

    settings = load_settings()
    url = settings.require_redis_url()
    configure_logging(settings.log_level, settings.log_format)
    with with_lasting_router(settings) as routed:
        run_worker(url, WorkerOptions(settings.threads, settings.lease_s, settings.shutdown_grace_s, routed.router()))
