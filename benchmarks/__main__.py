from benchmarks.cli import cli

if __name__ == "__main__":  # the pool's processes import this module too
    cli(prog_name="python -m benchmarks")
