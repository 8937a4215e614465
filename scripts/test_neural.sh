#!/usr/bin/env bash
# Runs the tests that need PyTorch, after `dev.py test` has made .venv. It needs micromamba: conda-forge's PyTorch
# for the CPU is a fraction of the size of PyPI's, and it loads only in an environment of its own.
set -euo pipefail
cd "$(dirname "$0")/.."
neural=$PWD/.venv/neural
site_packages='import site; print(site.getsitepackages()[0])'

if [ ! -d "$neural" ]; then
    python=$(.venv/bin/python -c 'import sys; print("{}.{}".format(*sys.version_info))')
    micromamba create --yes --prefix "$neural" --channel conda-forge \
        "python=$python" pip pytorch-cpu transformers >/dev/null
fi
echo "import site; site.addsitedir('$(.venv/bin/python -c "$site_packages")')" \
    >"$("$neural/bin/python" -c "$site_packages")/venv.pth"
"$neural/bin/python" -m pip install --quiet --disable-pip-version-check stanza
"$neural/bin/python" -c 'import stanza, torch, transformers'
"$neural/bin/python" -m pytest --slow tests/align/learned/test_encoder.py tests/reading/test_stanza.py \
    tests/reading/documents/test_pairs.py
