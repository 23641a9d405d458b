#!/usr/bin/env bash
# Gradescope runs this once, as root, when it builds the autograder's image.
set -euo pipefail
cd "${AUTOGRADER:-/autograder}/source"

apt-get update
DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ocaml-nox g++-12

# This installs the other packages that calc needs, and builds it.
CXX=g++-12 bash project/calc/run --version

# The students' code runs as a user of its own, who needs calc but not its source.
useradd --create-home student
install -D project/build/bin/calc ../bin/calc
