"""The helper library of the course."""
