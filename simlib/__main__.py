"""`python -m simlib` is the same as the `simlib` command."""

from simlib.classroom._command import main

if __name__ == "__main__":
    main()
