"""The job store, the queue and the processes that solve."""
