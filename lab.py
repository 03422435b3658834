#!/usr/bin/env python3
"""Stockline's launcher. `python3 lab.py --help` lists its commands, which are in src/lab."""

import sys

if sys.version_info < (3, 10):  # noqa: UP036
    sys.exit("lab.py needs Python 3.10 or newer; this is " + sys.version.split()[0])

if __name__ == "__main__":
    from pathlib import Path

    sys.path.insert(0, str(Path(__file__).resolve().parent / "src" / "lab"))
    from labtools.commands import main

    sys.exit(main(sys.argv[1:]))
