# Each target makes its own virtual environment.
PYTHON ?= python3
TORCH ?= torch==2.13.0
LEVEL ?= standard
PARTS := reference fast laws conformance reports
SOURCE := pyproject.toml $(shell find app $(PARTS) -type f -not -name '*.pyc' -not -name '*.nb[ic]')

# Without cached bytecode, each process that the tests start would compile its imports again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: report dev links test proofs libraries lowest lint docs bench mutants clean

report: .venv-report/installed
	.venv-report/bin/fuzzymorph certify fast --image camera --out build/report

dev: .venv-test/installed links

# Editors and mypy look for a folder named after the package, so link the source into one.
links:
	rm -rf .links && mkdir -p .links/fuzzymorph
	cd .links/fuzzymorph && ln -s $(addprefix ../../,$(PARTS) $(filter-out %/__pycache__,$(wildcard app/*))) .

# Kernels are compiled afresh, or the lines that generate them would not be counted.
test: .venv-test/installed
	rm -rf build/kernels
	NUMBA_CACHE_DIR="$(CURDIR)/build/kernels" .venv-test/bin/python -m pytest -n auto --dist worksteal --cov --cov-report=
	NUMBA_DISABLE_JIT=1 .venv-test/bin/python -m pytest tests/fast/test_kernels.py tests/fast/test_reconstruction.py --cov --cov-append --cov-report=
	.venv-test/bin/python -m coverage report

# Needs Coq, which nothing else does.
proofs: .venv-test/installed
	.venv-test/bin/python -m proofs

# Certifies eleven other libraries and writes docs/libraries.md. ONLY names those to do again.
libraries: .venv-libraries/installed .venv-numpy1/installed
	.venv-libraries/bin/python -m libraries --numpy-1 .venv-numpy1/bin/python --level $(LEVEL) \
		$(if $(filter undefined,$(origin ONLY)),,--only $(ONLY))

# The lowest versions that pyproject.toml allows. PYTHON must be 3.11 or 3.12, for their wheels.
lowest: .venv-lowest/installed
	.venv-lowest/bin/python -m pytest -q tests/app/files tests/app/test_cli.py tests/app/commands/test_compare.py tests/fast/test_lazy.py
	.venv-lowest/bin/fuzzymorph laws product
	.venv-lowest/bin/fuzzymorph certify fast --logic product --dtype uint8 --dtype float32 --operator opening --level quick --image camera --out build/lowest
	.venv-lowest/bin/python -c "import matplotlib.pyplot"

lint: dev
	.venv-test/bin/ruff check .
	.venv-test/bin/ruff format --check .
	.venv-test/bin/mypy -p fuzzymorph -p proofs -p libraries
	.venv-test/bin/mypy tests/fast/result_types.py

docs: .venv-test/installed
	(sed '/^## /,$$d' docs/logics.md && .venv-test/bin/fuzzymorph logics --markdown) > build/logics.md
	.venv-test/bin/fuzzymorph atlas --markdown > build/atlas.md
	.venv-test/bin/fuzzymorph claims --markdown > build/errata.md
	mv build/logics.md build/atlas.md build/errata.md docs/
	.venv-test/bin/python docs/operator_tables.py

bench: .venv-test/installed
	.venv-test/bin/python benchmarks/run.py
	.venv-test/bin/python benchmarks/certification.py

mutants: .venv-test/installed
	.venv-test/bin/python -m benchmarks.mutants

clean:
	rm -rf .venv-report .venv-test .venv-libraries .venv-numpy1 .venv-lowest .links build *.egg-info

.venv-%/bin/python:
	$(PYTHON) -m venv .venv-$*

.venv-report/installed: $(SOURCE) | .venv-report/bin/python
	.venv-report/bin/python -m pip install --quiet ".[photos]"
	touch $@

.venv-lowest/installed: pyproject.toml | .venv-lowest/bin/python
	.venv-lowest/bin/python .ci/lowest_versions.py > .venv-lowest/constraints.txt
	.venv-lowest/bin/python -m pip install --quiet --no-compile -c .venv-lowest/constraints.txt -e ".[proofs,photos,examples,dask,nifti,xlsx]" opencv-python-headless pandas pytest SimpleITK
	touch $@

.venv-test/installed: pyproject.toml | .venv-test/bin/python
	.venv-test/bin/python -m pip install --quiet --no-compile -e ".[test,lint]"
	touch $@

.venv-libraries/installed: pyproject.toml | .venv-libraries/bin/python
	.venv-libraries/bin/python -m pip install --quiet --no-compile $(TORCH) -e ".[peers,torch-peers]"
	touch $@

.venv-numpy1/installed: | .venv-numpy1/bin/python
	.venv-numpy1/bin/python -m pip install --quiet pyfuzzylite
	touch $@
