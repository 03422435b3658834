"""The benchmarks, which `python3 lab.py bench` runs."""
