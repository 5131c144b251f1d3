SHELL := bash
.SHELLFLAGS := -euo pipefail -c
.DEFAULT_GOAL := help
.NOTPARALLEL:
MAKEFLAGS += --no-print-directory

BIN := node_modules/.bin
RUN := node --import tsx
TESTS := $(RUN) test/support/mocha/run.ts
DEPENDENCIES := node_modules/.package-lock.json

.PHONY: help build generate verify format lint test test-unit test-integration test-e2e up down demo
.PHONY: test-slow test-full test-hosts bench soak kerberos stack-tools secure-tools test-tools

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "  make %-17s %s\n", $$1, $$2 }' Makefile

$(DEPENDENCIES): package-lock.json
	@hack/prerequisites.sh node
	@echo '==> Installing npm packages (under a minute)'
	@npm ci --ignore-scripts --loglevel=error

stack-tools secure-tools test-tools: %-tools:
	@hack/prerequisites.sh $*

# The optional native module, where what it is compiled against is installed.
kerberos: $(DEPENDENCIES)
	@if command -v krb5-config >/dev/null && [[ ! -f node_modules/kerberos/build/Release/kerberos.node ]]; then \
	  echo '==> Compiling the kerberos module (under a minute)'; \
	  npm_config_build_from_source=true npm run --silent install --prefix node_modules/kerberos >/dev/null; \
	fi

build: $(DEPENDENCIES) ## Compile the command to dist/main.js
	@node hack/build.js

generate: $(DEPENDENCIES) ## Write crds/, deploy/, the reference pages and the chart's generated files
	@$(RUN) hack/generate/main.ts

verify: $(DEPENDENCIES) ## Fail if a generated file is out of date
	@$(RUN) hack/generate/main.ts --check

format: $(DEPENDENCIES) ## Format every file
	@$(BIN)/prettier --write --log-level warn .
	@$(RUN) hack/python.ts --format

lint: $(DEPENDENCIES) ## Lint, check the format and check the types
	@hack/prerequisites.sh lint
	$(BIN)/oxlint --type-aware --deny-warnings
	$(BIN)/prettier --check --log-level warn .
	$(BIN)/tsc
	$(BIN)/tsc --project controller/ui/page
	$(RUN) hack/shellcheck.ts --external-sources launchers/*.sh hack/*.sh test/*/*.sh .ci/run
	$(RUN) hack/python.ts

test: test-tools lint verify build kerberos ## Everything but the slowest, on a stack of its own
	@$(TESTS) quick test/unit test/integration test/e2e

test-slow: test-tools build kerberos ## The tests marked (slow)
	@$(TESTS) slow test/integration test/e2e

test-full: test-slow ## All that `make test` leaves out: those, and the tests that need other clusters
	@$(BIN)/mocha --require test/support/mocha/global-setup.ts 'test/full/**/*.test.ts'
	@$(MAKE) test-hosts

test-hosts: test-tools build ## The tests with several hosts, in network namespaces (needs root)
	@$(RUN) test/hosts/download.ts
	@test/hosts/isolated.sh $(BIN)/mocha --require test/support/mocha/global-setup.ts 'test/hosts/**/*.test.ts'

bench: test-tools build ## Measure against spark-submit, and at scale (about 75 minutes); ONLY=submission|connect|nomad|files|yarn|scale
	@$(RUN) test/bench/main.ts $(ONLY)

soak: test-tools build ## Push 1,000 applications through faults, and count (about 15 minutes); SEED=number
	@SOAK_APPLICATIONS=1000 SOAK_SEED=$(SEED) $(BIN)/mocha --require test/support/mocha/global-setup.ts test/integration/soak.test.ts

test-unit: $(DEPENDENCIES) ## The tests that need no server (seconds)
	@$(BIN)/mocha 'test/unit/**/*.test.ts'

test-integration test-e2e: test-%: test-tools build kerberos
	@$(TESTS) all test/$*

up: $(if $(SECURE),secure-tools kerberos,stack-tools) $(DEPENDENCIES) ## Start Kubernetes, HDFS, YARN and (if on PATH) Nomad; SECURE=1 adds Kerberos, DOCKER=1 Docker
	@$(RUN) hack/stack/main.ts up

down: $(DEPENDENCIES) ## Stop what `up` and `demo` started, and remove its data
	@$(RUN) hack/stack/main.ts down

demo: stack-tools build ## Start the stack and the operator, and run the example
	@$(RUN) hack/demo.ts
