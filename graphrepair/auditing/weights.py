"""The model: a logistic regression on the signals. `scripts/bench audit_model --write` fits the numbers in here."""

from collections.abc import Container, Mapping
from math import fsum, tanh

from graphrepair.auditing.signals import Signal

# What one unit of each signal adds to the log-odds that a mapping is right.
WITH_NAMES = {
    Signal.BASE: 0.02,  # every mapping
    Signal.SHARE_OF_SAME_NAMES: 2.36,  # among the equivalences between its two homes, less the usual share
    Signal.ALIKE_NAMES: 4.89,  # the likeness of the best two names, less a neutral one
    Signal.SAME_MAIN_NAME: 1.18,  # a label or local name, and no mere synonym
    Signal.EXPLAINED_WORDS: 1.64,  # the words in which the names differ are in synonyms or ancestors
    Signal.NAMESAKE: -1.93,  # for each end whose name another possible partner bears
    Signal.NEIGHBOURS: 0.29,  # from -1 to 1: the neighbours are mapped far away, or nearby
    Signal.SIBLINGS: 0.93,  # the trust in the best mapping between siblings
    Signal.NEIGHBOURS_WORDS: 1.62,  # the overlap of the words around the two ends, less a neutral one
    Signal.NEW_SUBSUMPTIONS: -0.10,  # for each direction that brings one, by the log of the classes that it moves
    Signal.SIZE_GAP: -0.20,  # the log of the ratio between the numbers of subclasses
    Signal.BOTH_LEAVES: 1.02,  # neither class has a subclass
    Signal.PROPERTIES: -2.32,  # the ends are properties
    Signal.DOMAINS: 0.79,  # 1 where they correspond, and -1 where not even one is under the other
    Signal.RANGES: 0.91,  # likewise
    Signal.RIVALS: -0.17,  # the log of the other equivalences of each end
    Signal.CONFIDENCE: 0.15,  # from -1 to 1: the rank of the confidence that it came with
    Signal.CONFLICT: -0.10,  # its share of the smallest conflict that it is in
    Signal.REMOVED: -1.46,  # by the default repair
}

# Where the names say nothing, the other signals count for more. Those that are not here keep their weight.
WITHOUT_NAMES = {
    Signal.BASE: 0.66,
    Signal.NEIGHBOURS: 0.99,
    Signal.SIBLINGS: 2.01,
    Signal.NEW_SUBSUMPTIONS: -0.22,
    Signal.SIZE_GAP: -0.42,
    Signal.BOTH_LEAVES: 0.74,
    Signal.PROPERTIES: -2.08,
    Signal.DOMAINS: 1.02,
    Signal.RANGES: 0.83,
    Signal.RIVALS: -0.92,
    Signal.CONFIDENCE: 1.03,
    Signal.CONFLICT: -1.81,
    Signal.REMOVED: -0.68,
}

# The alignments that the rest is fitted on have no case of these, so they are estimates.
UNFITTED = {
    Signal.OBSOLETE: -2.0,  # for each end that is deprecated, though it may still mean the same
    Signal.NARROWER_NAME: 1.5,  # of a subsumption: 1 where the narrower end's name adds words, -1 for the broader's
    Signal.SILENT_NAMES: 0.0,  # it only chooses the second table
}

# No probability is nearer than this to 0 or 1, so that none is rounded to a certainty.
_MARGIN = 1e-4


class Model:
    """Turns the values of a mapping's signals into the probability that it is right."""

    def __init__(self, with_names: Mapping[Signal, float], without_names: Mapping[Signal, float]) -> None:
        self.weights = {**UNFITTED, **with_names}
        self._without_names = {**self.weights, **without_names}

    def weights_for(self, observed: Container[Signal]) -> Mapping[Signal, float]:
        return self._without_names if Signal.SILENT_NAMES in observed else self.weights

    def probability(self, values: Mapping[Signal, float]) -> float:
        """Return a probability strictly between 0 and 1.

        >>> round(Model({Signal.SIBLINGS: 2.0}, {}).probability({Signal.SIBLINGS: 0.5}), 2)
        0.73
        """
        weights = self.weights_for(values)
        log_odds = fsum([weights[signal] * value for signal, value in values.items()])
        return 0.5 + (0.5 - _MARGIN) * tanh(log_odds / 2)  # the logistic function, in a form that cannot overflow


MODEL = Model(WITH_NAMES, WITHOUT_NAMES)
