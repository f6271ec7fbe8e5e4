PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt
WARM_UP := $(BIN)/python -c "from solver.solve import warm_up; warm_up(print)"

# The tests start hundreds of processes, each of which would parse all of the source again.
unexport PYTHONDONTWRITEBYTECODE

# The tests that need no browser, no map, no outage and no long series of random days.
QUICK := $(addprefix tests/solver/,check explain model problem risk strategy study replan/test_troubles.py) \
	$(filter-out %/test_random_days.py,$(wildcard tests/solver/test_*.py)) \
	$(addprefix tests/app/,exports api/test_jobs.py api/test_openapi.py api/test_replan.py) \
	$(addprefix tests/worker/store/,test_attempts.py test_jobs.py test_listing.py test_turns.py) \
	tests/releases/test_openapi_promise.py

.PHONY: run test quick prepare lint types kernels checked-kernels generator vroom pytest format openapi constraints

# Compiled first, so that a day is planned without delay as soon as the service answers.
run: $(VENV)/.installed
	@$(WARM_UP)
	@exec $(BIN)/voltwing serve $(ARGS)

test: prepare
	$(MAKE) pytest

# For use while you work. `make test` is what a change has to pass.
quick: lint
	@$(WARM_UP)
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --quiet --numprocesses auto --maxprocesses 4 --dist loadfile $(QUICK) $(ARGS)

# Side by side, since each of these keeps only one core busy.
prepare:
	$(MAKE) --jobs 2 lint generator
	$(MAKE) --jobs 3 kernels checked-kernels vroom types

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-logo
	$(BIN)/oxlint --deny-warnings app/page/static/js

types: $(VENV)/.installed-dev
	$(BIN)/mypy

# Once here, rather than in every test process at the same time.
kernels: $(VENV)/.installed-dev
	$(BIN)/python -m tests.precompile

checked-kernels: $(VENV)/.installed-dev
	NUMBA_BOUNDSCHECK=1 $(WARM_UP)

vroom: $(VENV)/.installed-dev
	@$(INSTALL) --only-binary :all: pyvroom || echo "VROOM has no wheel for this platform, so its tests are skipped."

generator: $(VENV)/generator/.installed

# More processes than cores, because the fault tests mostly wait. Idle BLAS threads would spin in each that they start.
pytest: kernels generator
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses 4 --dist loadgroup $(ARGS)

format: $(VENV)/.installed-dev
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .

openapi: $(VENV)/.installed
	$(BIN)/python -m app.api openapi/openapi.json

# Pins the newest versions that pyproject.toml allows. Run it with Python 3.11, the oldest that is supported.
# No numpy has wheels for both 3.11 and 3.15, so the pin for 3.15 is kept, and is raised by hand.
constraints:
	$(PYTHON) -m venv --clear build/constraints
	build/constraints/bin/python -m pip install --quiet --editable ".[dev,exact,benchmarks,vroom]"
	build/constraints/bin/python -m pip freeze --all --exclude pip --exclude-editable > build/pins.txt
	grep 'python_version >=' constraints.txt >> build/pins.txt
	sed 's/^numpy==[^;]*$$/&; python_version < "3.15"/' build/pins.txt > constraints.txt

$(BIN)/python:
	@$(PYTHON) -c "import sys; sys.exit(None if (3, 11) <= sys.version_info < (3, 16) else 'Voltwing needs Python 3.11 to 3.15: make PYTHON=python3.11')"
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable ".[exact]"
	@$(BIN)/python -m app.maps || echo "Only --map needs it, and will try again."
	@touch $@

$(VENV)/.installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable ".[dev,exact,benchmarks]"
	$(BIN)/python -m app.maps
	@touch $@ $(VENV)/.installed

$(VENV)/generator/.installed: tests/app/api/generator-requirements.txt | $(BIN)/python
	$(BIN)/python -m venv $(@D)
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check --requirement $<
	@touch $@
