PYTHON ?= python3
ENGINE ?= docker
IMAGE ?= localhost/graphmap:0.2.0
# Test files that run side by side. Each worker starts a control plane of its own. Three suit two cores, as many tests wait.
WORKERS ?= 3
BIN := .venv/bin
SIDE_BY_SIDE = --numprocesses=$(WORKERS) --dist=loadfile --no-loadscope-reorder
# Unit tests seldom wait, and share no set-up.
UNIT = -m unit --numprocesses=auto --maxprocesses=8 --dist=worksteal
WARM_KERNELS = $(BIN)/python -c 'from graphmap import warm; warm.warm_kernels(); warm.warm_move_kernels()'

.PHONY: help demo unit test e2e lowest lint format tools newest controllers nodes generate bench image pins

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / {printf "  make %-14s %s\n", $$1, $$2}' Makefile

demo: .venv/installed ## Plan the examples, then schedule them on a real control plane (KEEP=1 leaves it up)
	@$(BIN)/python -m hack.demo

unit: .venv/installed ## Run the tests that need no cluster, no root and no browser
	$(WARM_KERNELS)
	$(BIN)/pytest $(UNIT) $(PYTEST_FLAGS)

test: .venv/installed tools ## Run every test but those of `make e2e`
	@hack/install-packages.sh
	$(WARM_KERNELS)
	$(BIN)/pytest $(SIDE_BY_SIDE) $(PYTEST_FLAGS)

e2e: .venv/installed newest controllers nodes ## Run the chart on real kubelets, and schedule the jobs of real controllers
	@hack/install-packages.sh
	$(WARM_KERNELS)
	$(BIN)/pytest tests/e2e $(PYTEST_FLAGS)

# Beside the unit tests: the first two files run the operator and the commands on a cluster, and the others the agent.
lowest: BIN := .tools/lowest/venv/bin
lowest: export NUMBA_CACHE_DIR := $(CURDIR)/.tools/lowest/kernels
lowest: ## Run the unit tests and every command with the lowest versions of Python and of the libraries
	@$(MAKE) --no-print-directory .venv/installed tools
	@hack/install-packages.sh
	@hack/lowest.sh
	$(WARM_KERNELS)
	$(BIN)/pytest $(UNIT) $(PYTEST_FLAGS)
	$(BIN)/pytest $(SIDE_BY_SIDE) tests/deploy/test_demo.py tests/cluster/test_commands.py \
		tests/network/test_counting.py tests/network/test_reconciling.py tests/report

lint: .venv/installed ## Check style, types and layers
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: .venv/installed ## Mend what the linter can
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .

tools: ## Get the control plane, kubectl and helm: from conda-forge if it can, else as `make newest` does
	@hack/tools/install.sh

newest: ## Build the newest control plane, kubectl and helm with Go (15 minutes on two cores, once a machine)
	@hack/tools/build.sh

controllers: newest ## Build the job controllers that `make e2e` runs (8 more minutes on two cores, once a machine)
	@hack/tools/build.sh jobset lws kueue training-operator kuberay mpi-operator

nodes: newest ## Build kubelet, kube-proxy, Flannel and the image, for the real nodes of `make e2e` (needs root; 5 minutes)
ifeq ($(shell id -u),0)
	@hack/install-packages.sh nodes
	@hack/tools/build.sh kubelet kube-proxy flannel
	@$(MAKE) --no-print-directory .tools/image.tar
else
	@echo "note: real nodes need root, so their tests will be skipped" >&2
endif

generate: .venv/installed tools ## Rewrite the derived files: CRDs, manifests, dashboard
	$(BIN)/python -m hack.generate

bench: .venv/installed newest ## Compare placements with other schedulers', the real kube-scheduler included
	GRAPHMAP_KUBERNETES=newest $(BIN)/python -m benchmarks.placement $(BENCH_FLAGS)

image: ## Build the container image
	$(ENGINE) build --file operator/Containerfile --tag $(IMAGE) .

pins: .venv/installed ## Rewrite requirements-dev.txt from pyproject.toml
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		--all-extras --group dev pyproject.toml --output-file requirements-dev.txt

.tools/image.tar: operator/Containerfile hack/build-image.sh hack/trim_image.py pyproject.toml requirements-dev.txt \
		$(shell find graphmap operator -name '*.py') $(wildcard graphmap/report/page/*)
	@hack/build-image.sh $@

.venv/installed: pyproject.toml requirements-dev.txt
	@echo "installing the Python packages into .venv"
	@$(PYTHON) -m venv .venv
	@$(BIN)/pip install --quiet --disable-pip-version-check "$$(grep '^uv==' requirements-dev.txt)"
	@$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python --requirement requirements-dev.txt --editable .
	@touch $@
