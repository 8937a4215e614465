#!/usr/bin/env bash
# Checks that a wheel built from the last commit, and an install from the git URL, both run the demo elsewhere.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
unset LEXWEAVE_URI PYTHONPATH
export LEXWEAVE_STORE="$scratch/store" PIP_DISABLE_PIP_VERSION_CHECK=1
cd "$scratch"

stop_server() {
    if [ -d "$LEXWEAVE_STORE" ]; then "$scratch/venv/bin/lexweave" db stop; fi
}
trap 'stop_server || true; rm -rf "$scratch"' EXIT

run_demo_from() {
    echo "== lexweave demo, installed from $1"
    venv/bin/pip install --quiet --no-compile "$1"
    venv/bin/lexweave demo
    venv/bin/lexweave lookup bridge --lang en --json | grep '"ponte"'
    stop_server
    rm -rf "$LEXWEAVE_STORE"
    venv/bin/pip uninstall --quiet --yes lexweave
}

python3 -m venv venv
# From a clone, as building replaces the compiled loop, which another check may be building or loading.
git clone --quiet "$checkout" clone
venv/bin/pip wheel --quiet --no-deps --wheel-dir dist ./clone
run_demo_from dist/lexweave-*.whl
run_demo_from "git+file://$checkout"
