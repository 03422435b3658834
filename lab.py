#!/usr/bin/env python3
"""Stockline's launcher. It needs a JDK 17+, Maven and Python 3.10+, and installs the rest here.

python3 lab.py [OPTIONS]   open the lessons; options go to JupyterLab
python3 lab.py run         run every lesson into a static site, target/site
python3 lab.py handout     copy the lessons without their solutions, into target/handout
python3 lab.py refresh     run every lesson, and save its outputs and pictures in it
python3 lab.py test        run every check; with --quick, those that take under two minutes
python3 lab.py bench       run the benchmarks, beside Stockpyl
python3 lab.py binder      register the kernel in this Python (for binder/postBuild)
"""

import sys

if sys.version_info < (3, 10):  # noqa: UP036
    sys.exit("lab.py needs Python 3.10 or newer; this is " + sys.version.split()[0])

if __name__ == "__main__":
    from pathlib import Path

    sys.path.insert(0, str(Path(__file__).resolve().parent / "src" / "lab"))
    from labtools.commands import main

    sys.exit(main(sys.argv[1:], __doc__))
