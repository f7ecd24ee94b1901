"""Exercise checks, sliders, and material for a class."""
