"""Running the program again and again, with another of its allocations failing each time."""

import os
import random
import re


def trials(usual):
    """Set the variable higher to try every allocation."""
    return int(os.environ.get("FAIRLINK_ALLOCATION_TRIALS", usual))


def allocations(output):
    return int(re.search(r"allocations: (\d+)", output)[1])


def each_failure(case, most, *arguments):
    """Yields the run with no failure, beside each run with one."""
    case.env["FAIL_ALLOCATION"] = "0"
    whole = case.fairlink(*arguments, "--threads", 1)
    count = allocations(whole.stderr)
    for number in sorted(random.Random(1).sample(range(1, count + 1), min(most, count))):
        case.env["FAIL_ALLOCATION"] = str(number)
        done = case.fairlink(*arguments, "--threads", 1, status=None)
        case.env["FAIL_ALLOCATION"] = "0"
        yield number, whole, done
