PYTHON ?= python3
VENV ?= .venv
GRAPHS ?= $(wildcard ../shared/graphs/*.mtx.gz)
BIN := $(VENV)/bin
MVN := mvn --batch-mode --no-transfer-progress
JAR := lamg-py/src/lamg/lamg.jar
# For the Java kernel of Jupyter: the vector kernels, and the heap that the Python package asks for.
export JJAVA_JVM_OPTS ?= --add-modules jdk.incubator.vector -XX:+UseParallelGC -XX:MaxRAMPercentage=75

.PHONY: notebooks refresh-notebooks test-manual test-notebooks
.PHONY: bench bench-kernels demo test lint-java lint-python test-java test-python test-packages paper picture jar format clean

demo: $(VENV)/with-lamg $(JAR)
	$(BIN)/python lamg-py/demo.py

test: lint-java lint-python test-java test-python

# The Vector API always draws a warning of its own, which rules out javac's -Werror.
lint-java:
	rm -rf lamg-java/target/lint lamg-spark/target/lint && mkdir -p lamg-java/target/lint
	$(MVN) --activate-profiles lint spotless:check test-compile > lamg-java/target/lint/log \
		|| { cat lamg-java/target/lint/log; false; }
	! grep -A 2 'WARNING.*\.java:' lamg-java/target/lint/log

lint-python: $(VENV)/with-tools
	$(BIN)/ruff format --check
	$(BIN)/ruff check
	$(BIN)/mypy

test-java:
	$(MVN) test

test-python: $(VENV)/with-tools $(JAR)
	$(BIN)/pytest

# Builds the wheel, the sdist and the Maven artifacts, and uses each from outside the checkout.
test-packages: $(VENV)/with-tools
	$(BIN)/pytest lamg-py/package-tests

test-manual: $(VENV)/with-tools $(JAR)
	$(BIN)/pytest lamg-py/manual-tests/test_examples.py

test-notebooks: $(VENV)/with-tools $(JAR)
	$(BIN)/pytest lamg-py/manual-tests/test_notebooks.py

# Stores new outputs in the notebooks. They hold timings, so use an idle machine.
refresh-notebooks: $(VENV)/with-tools $(JAR)
	SAVE_OUTPUTS=1 $(BIN)/pytest lamg-py/manual-tests/test_notebooks.py

# In a container the only user is often root. ARGS takes the options of JupyterLab.
notebooks: $(VENV)/with-jupyter $(JAR)
	$(BIN)/jupyter-lab --allow-root $(ARGS) notebooks

# The race. ARGS takes graph files and the options of benchmarks/race.py.
bench: $(VENV)/with-peers $(JAR)
	$(BIN)/python benchmarks/race.py $(ARGS)

bench-kernels:
	$(MVN) --quiet --activate-profiles jmh test-compile
	cd lamg-java/target/jmh && java -cp "classes:test-classes:$$(cat classpath)" org.openjdk.jmh.Main

# Measures the tables of docs/paper.md again. Name graph files with GRAPHS="a.mtx b.mtx".
paper: $(VENV)/with-lamg $(JAR)
	$(BIN)/python benchmarks/paper.py $(GRAPHS)

# Draws the README's picture again.
picture: $(VENV)/with-tools $(JAR)
	$(BIN)/python docs/aggregates.py

jar: $(JAR)

format: $(VENV)/with-tools
	$(MVN) --quiet spotless:apply
	$(BIN)/ruff check --fix-only
	$(BIN)/ruff format

clean:
	rm -rf lamg-py/src/lamg/*.jar .venv build dist lamg-java/target lamg-spark/target

$(JAR): pom.xml lamg-java/pom.xml lamg-spark/pom.xml $(shell find lamg-java/src/main lamg-spark/src/main)
	$(MVN) --quiet -Dmaven.test.skip package
	cp lamg-spark/target/lamg-spark-all.jar $(@D)/lamg-spark.jar
	cp lamg-java/target/lamg-all.jar $@

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# An editable install, which builds the jar too. The empty files record what is installed.
$(VENV)/with-lamg: pyproject.toml setup.py | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/with-tools: pyproject.toml setup.py | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ $(VENV)/with-lamg

# CHOLMOD and AMGCL are built from source. While that fails, each race tries again and goes on.
$(VENV)/with-peers: $(VENV)/with-lamg
	$(BIN)/python -m pip install --quiet apxchol approx-chol pyamg matplotlib psutil \
		pybind11 setuptools wheel
	$(BIN)/python -m pip install --quiet 'scikit-sparse<0.5' \
		&& $(BIN)/python -m pip install --quiet --no-build-isolation pyamgcl \
		&& touch $@ \
		|| echo 'Racing without CHOLMOD or AMGCL. benchmarks/peers.py says what they need.'

$(VENV)/with-jupyter: pyproject.toml setup.py | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[notebooks]'
	touch $@ $(VENV)/with-lamg
