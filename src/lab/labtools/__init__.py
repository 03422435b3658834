"""What lab.py does. `commands` and `environment` use the standard library only."""
