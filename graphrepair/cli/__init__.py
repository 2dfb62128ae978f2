"""The command line. `main` turns errors into exit codes, and `app` has the commands."""

import sys
from collections.abc import Sequence
from typing import NoReturn

from graphrepair.errors import GraphRepairError, LimitError, OutputError
from graphrepair.runtime import process

INTERRUPTED = 130
# These end with their one job, and make too little garbage to be worth collecting.
_SHORT_LIVED = ("check", "repair", "explain", "audit")


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run a command and exit. A program that passes `arguments` is never forked, and gets a SystemExit."""
    given = sys.argv[1:] if arguments is None else arguments
    process.escape_unencodable_output()
    if arguments is None and given and given[0] in _SHORT_LIVED:
        process.dedicate_to_one_job()
    try:
        from graphrepair.cli.app import run

        run(given)
        raise SystemExit
    # Each leaves from its handler, where the traceback still holds the job, so that no time goes into freeing that.
    except SystemExit as done:
        process.leave(int(done.code or 0))
    except KeyboardInterrupt:
        process.leave(INTERRUPTED)
    except GraphRepairError as error:
        _fail(error)
    except MemoryError:
        _fail(LimitError("The memory ran out. Use a larger machine, or smaller inputs."))
    except OSError as error:  # left alone it would exit with 1, which means "incoherent"
        process.discard_output()
        _fail(OutputError(f"Cannot use {error.filename or 'standard output'}: {error.strerror or error}."))


def _fail(error: GraphRepairError) -> NoReturn:
    from graphrepair.cli.output import print_error

    print_error(str(error))
    process.leave(error.exit_code)
