# Each target installs what it lacks, then drives CMake in its own folder under build/.
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
export PATH := $(CURDIR)/build/tools:$(PATH)
MAKEFLAGS += --no-print-directory
.NOTPARALLEL:
.PHONY: build run test sanitized-suites sanitize fuzz lint portability prove bench bench-docs soak \
	package image clean

configure = cmake -S . -B build/$(1) --log-level=WARNING -DCMAKE_RULE_MESSAGES=OFF \
	-DCMAKE_TARGET_MESSAGES=OFF $(2)
compile = $(call configure,$(1),$(2)) && cmake --build build/$(1) -j $(JOBS) $(3)
WEB ?= AUTO
CHECKED = -DCONEQUERY_TESTS=ON -DCONEQUERY_WERROR=ON
BENCHMARKED = -DCONEQUERY_BENCHMARKS=ON -DCONEQUERY_WEB=OFF
SANITIZED = $(CHECKED) -DCONEQUERY_WEB=OFF -DCMAKE_BUILD_TYPE=RelWithDebInfo \
	-DCMAKE_C_FLAGS_RELWITHDEBINFO=-O1
# The suites and the fuzzers share one build, since counting coverage slows the suites but little.
compile_address = $(call compile,address,$(SANITIZED) $(FUZZABLE),--target $(1))
FUZZABLE = -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
	-DCONEQUERY_SANITIZE=address,undefined,fuzzer-no-link
# These cases run threads, and force no vector width. They stay with GCC: clang 14's runtime is
# faster, but is silent about a race whose first access has left its history.
THREADED = http/concurrency http/scene_cache http/busy_workers http/visible http/windows engine/cull

build:
	@scripts/setup.sh build $(if $(filter OFF,$(WEB)),,web)
	@$(call compile,release,-DCONEQUERY_WEB=$(WEB))

# For flags: make run ARGS='--port 9000'. Without npm and the playground: make run WEB=OFF
# The folder of scenes is the user's, so it is outside build/. ARGS and the variable overrule it.
run: build warehouse.glb
	@CONEQUERY_SCENES="$${CONEQUERY_SCENES-scenes}" exec build/release/conequery $(ARGS)

# Copied only if missing, since a file of that name may be the user's own.
warehouse.glb: | build
	@cp build/release/$@ $@

test:
	@scripts/setup.sh build web test browser tools
	@$(call compile,test,$(CHECKED) -DCONEQUERY_WEB=ON)
	@cd build/test && ctest --output-on-failure -j $(JOBS)

sanitized-suites:
	@scripts/setup.sh build test sanitize
	@$(call compile_address,test_engine test_api test_http)
	@$(call compile,thread,$(SANITIZED) -DCONEQUERY_SANITIZE=thread -DCONEQUERY_BEST_WIDTH_ONLY=ON \
		-DCONEQUERY_ONLY_CASES='$(THREADED)',--target test_http test_engine)

sanitize: sanitized-suites
	@cd build/address && ctest --output-on-failure -j $(JOBS) -R '^(engine|api|http)$$'
	@cd build/thread && ctest --output-on-failure -j $(JOBS) -R '^(engine|http)$$'

# A fixed seed and count by default. To explore: make fuzz FUZZ=-max_total_time=600
FUZZ ?= -seed=1 -runs=20000
FUZZERS ?= $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
# Scenes have so many rare features that ranking inputs by them takes most of the time, for no gain.
fuzz:
	@scripts/setup.sh build test sanitize
	@$(call compile_address,$(FUZZERS:%=fuzz_%))
	@rm -rf build/fuzz/corpus && for seeds in tests/fuzz/seeds*.py; do \
		/usr/bin/python3 -B $$seeds build/fuzz/corpus || exit; done
	@cd build/fuzz && echo $(FUZZERS) | xargs -P $(JOBS) -n 1 sh -c '\
		[ $$0 != scene ] || schedule=-entropic=0; \
		../address/fuzz_$$0 corpus/$$0 -timeout=20 $$schedule $(FUZZ) 2>$$0.log; status=$$?; \
		printf "%s: %s\n" $$0 "$$(tail -n $$((status ? 40 : 1)) $$0.log)"; exit $$status'

# How far the static analyzer follows paths and calls: deep or shallow.
ANALYZER_MODE ?= deep
lint:
	@scripts/setup.sh build web test bench lint tools
	@$(call configure,lint,$(CHECKED) -DCONEQUERY_WEB=OFF -DCONEQUERY_BENCHMARKS=ON)
	@scripts/lint.sh build/lint $(ANALYZER_MODE)

portability:
	@scripts/setup.sh build test portability
	@$(call compile,test,$(CHECKED),--target digest conequery)
	@scripts/portability.sh build/test

# For flags: make prove PROVE='--seed 7 --scale 0.01'
prove:
	@scripts/setup.sh build test
	@$(call compile,test,$(CHECKED),--target prove)
	@build/test/prove $(PROVE)

# The earlier engine that some parts are timed against. Of pairs and rows, ONLY=text runs just the
# comparisons that have it in their titles.
BASELINE ?= 84d6b58
PARTS ?= machine pairs rows arrays cull sensors meshes sight sonar directions footprints windows service tables stored load
bench:
	@scripts/setup.sh build bench scan spice
	@$(call compile,bench,$(BENCHMARKED),--target $(PARTS:%=bench_%))
	@BENCH_ONLY='$(ONLY)' scripts/bench.sh build/bench '$(BASELINE)' $(PARTS)

bench-docs:
	@node scripts/bench-docs.js build/bench/figures.tsv docs/benchmarks.md README.md

soak:
	@scripts/setup.sh build bench
	@$(call compile,bench,$(BENCHMARKED),--target bench_soak)
	@build/bench/bench_soak

package:
	@$(MAKE) build WEB=ON
	@scripts/setup.sh package
	@cd build/release && cpack

# Needs root, and takes some minutes.
image:
	@scripts/setup.sh image
	@scripts/check-image.sh

clean:
	rm -rf build node_modules
