#!/usr/bin/env bash
source "$(dirname "$0")/wine.sh"
start_wine
windows_node bench/calls.js
windows_node bench/start.js
