"""The ``rijk`` command."""

import signal
import sys

from rijk import _native


def main() -> int:
    """Runs the command line in this process, which Ctrl-C then ends as it would the plain program."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command_line(["rijk", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
