"""`--keep-subsumptions`: put back one direction of each removed equivalence, where that brings no conflict."""

from graphrepair.pipeline.detecting import Detection, open_search
from graphrepair.reasoning.switches import Switches
from graphrepair.runtime.log import log
from graphrepair.strategies.greedy import repair_greedily
from graphrepair.strategies.protocol import Diagnosis
from graphrepair.syntax.labels import SYMBOLS
from graphrepair.syntax.wording import counted


def keep_subsumptions(
    detection: Detection, diagnosis: Diagnosis, left: frozenset[int]
) -> tuple[Diagnosis, frozenset[int]]:
    """Return the diagnosis with its reasons amended, and the statements that are left with the harmless directions.

    This is a small repair of its own, in which all that was left is kept and the most confident direction comes first.
    """
    task, reasoning, members = detection.task, detection.reasoning, detection.search.switches.members
    problem = task.problem
    directions = {each for switch in diagnosis.removed if len(members[switch]) > 1 for each in members[switch]}
    if not directions:
        return diagnosis, left
    switches = Switches(problem, left | directions, kept=left, whole=False)
    search = open_search(task, reasoning, switches, reasoning.detectors.cheap_listings(switches.switch_of))
    refused, untried = repair_greedily(search, sorted(directions, key=lambda each: (-problem.weight(each), each)))
    kept = directions.difference(refused)
    log.info("Of the removed equivalences, %s kept.", counted(len(kept), "direction is", "directions are"))
    reasons = {}
    for switch, reason in diagnosis.removed.items():
        symbols = [SYMBOLS[problem.statements[each].relation] for each in members[switch] if each in kept]
        if not symbols:
            reasons[switch] = reason
        elif len(symbols) == 1:  # with both, the strategy had no need to remove it
            reasons[switch] = (
                f"{reason} As {symbols[0]} it conflicts with nothing that is kept, so that direction stays."
            )
    warning = f"A budget ran out, so {counted(untried, 'direction was', 'directions were')} not tried for keeping."
    warnings = diagnosis.warnings + (warning,) * bool(untried)
    return diagnosis._replace(removed=reasons, warnings=warnings), left | kept
