"""`python -m optimizer` is the same as `shipopt`."""

from optimizer.cli.app import main

if __name__ == "__main__":
    main()
