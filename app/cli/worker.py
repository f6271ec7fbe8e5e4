def worker() -> None:
    """Run only a worker, against VOLTWING_REDIS_URL."""
    from app.logs import configure_logging
    from app.settings import load_settings
    from worker.runner import WorkerOptions, run_worker

    settings = load_settings()
    url = settings.require_redis_url()
    configure_logging(settings.log_level, settings.log_format)
    run_worker(url, WorkerOptions(settings.threads, settings.lease_s, settings.shutdown_grace_s))
