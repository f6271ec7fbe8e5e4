"""Jobs in Redis. The API works through `jobs.Jobs`, a worker through `attempts.Attempts`; both call lifecycle.lua."""
