"""What lab.py does. `commands`, and all that it imports, uses the standard library only."""
