#!/bin/sh
# Times ngspice (Debian: ngspice) on the airway tree. A step of at most 50 us is the coarsest of 100, 50 and 20 us
# that keeps its mouth pressure within 1e-3 of the peak.
set -eu
deck=$(mktemp)
trap 'rm -f "$deck"' EXIT
sed 's/^\.tran .*/.options interp\n.tran 1m 2 0 50u/' "$(dirname "$0")/../../samples/tree.cir" >"$deck"
began=$(date +%s%N)
ngspice -b "$deck" >/dev/null 2>&1
echo "$((($(date +%s%N) - began) / 1000000)) ms"
