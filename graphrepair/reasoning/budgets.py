"""Every limit on the work of check, repair and explain, each with its reason.

Budgets count work and not seconds, so that a result is the same on every machine; only the verifier's are in seconds.
Each may be 0. A spent budget never makes a result unsound: it makes a repair larger, a list shorter or a verdict
incomplete, and the result says so. The values were set by hand.
"""

from typing import NamedTuple


class Budgets(NamedTuple):
    """The limits of one job. A budget with a `_per_` companion grows by that much with the size of the input."""

    # --- The graph ---

    # Steps for listing all minimal conflicts, which can be exponentially many. Past them, conflicts are sampled.
    listing_steps: int = 400_000
    listing_steps_per_node: int = 30
    # Arcs that a sample may look at. The repair asks again for the conflicts that it leaves out.
    sample_work: int = 500_000
    sample_work_per_node: int = 100
    # MIPPs that are listed. Past them, the principles count minimal conflicts instead.
    mipps: int = 10_000
    # MIPPs that a run on Neo4j stores unasked: enough to look at in Browser.
    stored_mipps: int = 2_000
    # Arcs that may be tried for each MIPP, since dead ends cost time too. A step in Cypher is dearer.
    steps_per_mipp: int = 200
    cypher_steps_per_mipp: int = 50
    # With fewer nodes where paths part, a listing takes less time than starting a second process does.
    forks_for_second_process: int = 2_000

    # --- Merges ---

    # Further pairs tried for each class of a cycle, and for a whole cycle. The rest show once these are repaired.
    merge_partners: int = 5
    merge_pairs: int = 199
    # Pairs of which the tableau is asked whether they were equivalent already. Past them, only the hierarchy is asked.
    merge_probes: int = 5_000

    # --- New subsumptions ---

    # Further conflicts in one listing. The rest show once these are repaired.
    subsumption_conflicts: int = 49_999
    # Subsumptions of which the tableau is asked whether the sources entail them. No mapping is blamed for the rest.
    subsumption_probes: int = 200_000
    # Facts that such a question takes in, where a nominal links them to its classes. Past them, it refutes nothing.
    subsumption_facts: int = 1_000

    # --- The tableau ---

    # Equivalent nodes from which the models are taken to be huge, so that classes are asked about in a mixed order.
    large_cycle: int = 100
    # Disjoint classes that get a clause for each pair. A longer list is encoded in binary, which is not quadratic.
    pairwise_disjoint_classes: int = 16
    # How deep, and into how many atoms, property chains are unfolded. Chains that are not regular unfold for ever.
    unfolding_depth: int = 8
    unfolded_atoms: int = 100_000
    unfolded_atoms_per_universal: int = 10
    # Separate values, or runs of consecutive ones, in a finite data range whose overlap with others is worked out.
    listed_values: int = 100_000
    # Failed options in finding one type, after which a SAT solver does better than backjumping.
    dead_ends: int = 500
    # Calls of the SAT solver for one type, and the size of each. Ctrl-C is seen between calls. Any 0 means no call.
    sat_slices: int = 40
    sat_dead_ends_per_slice: int = 2_000
    sat_propagations_per_slice: int = 2_000_000
    # Kinds of child that are tried for one node, with the arithmetic on them. They can be exponentially many.
    counting_cases: int = 20_000
    # Expansions of nodes for one question, and for all under one set of statements. Both grow with the atoms.
    expansions_per_question: int = 30_000
    expansions_per_selection: int = 100_000
    expansions_per_atom: int = 5
    # Expansions for all questions about single entities, which come by the thousand, and for each once those are spent.
    single_expansions: int = 200_000
    single_expansions_per_atom: int = 2
    single_expansions_when_spent: int = 1_000
    # Rounds of hypotheses about nominals for one question, and nodes for a whole batch test. Each round builds a model.
    nominal_rounds: int = 200
    nominal_work: int = 150_000
    # Nodes for questions about single entities. To show that a statement is needed takes a whole model, so past them
    # the tableau is over budget and turns frugal: a conflict is then minimal only for the axioms of its proof.
    thorough_nodes: int = 30_000
    thorough_nodes_per_atom: int = 1
    # Statements of a proof that is always treated so. Such proofs run through hundreds of equivalent classes and come
    # in countless variants, so the greedy repair stops making passes at a conflict of that many switches too.
    long_conflict: int = 16
    # Conflicts in one listing, and in a frugal one. A further listing costs a batch test, which many statements slow.
    tableau_conflicts: int = 500
    tableau_conflicts_per_statement: float = 0.05
    frugal_conflicts: int = 16
    # Axioms of a justification that is minimised, and of a frugal one. A longer one stays as the proof left it.
    minimised_axioms: int = 1_000
    frugal_minimised_axioms: int = 50
    # Tries at leaving axioms out of one proof, each a question, and the axioms above which whole runs go at once.
    minimising_trials: int = 150
    axioms_left_out_singly: int = 50

    # The rest choose between ways to one answer, and so never run out.
    # Definitions from which it pays to screen the classes, and to give the tableau only the doubted ones.
    # The screen cannot search, so each disjunction takes so many more.
    screened_definitions: int = 200
    screened_definitions_per_disjunction: int = 10
    # With only some statements on, it pays again if the clauses are at most so many for each class that is asked about.
    screened_clauses_per_class: int = 100
    # The screen is given up at so many marks, since each mask grows with them, or after so many steps for each clause.
    screen_marks: int = 20_000
    screen_steps_per_clause: int = 5
    # Atoms of a question that classes share. With more above it, a class is cheaper as its own question.
    shared_question_atoms: int = 32
    # Up to this many questions in a batch test, their order hardly matters.
    unordered_questions: int = 400
    # Derived atoms of a type from which it pays to look for a part that other types can copy.
    large_type: int = 200
    # More statements than a conflict has. A question with more is about a whole repair, so its models are kept.
    conflict_statements: int = 200
    # The kept models move to other statements that are at least this share as many. Else too few would be of use.
    kept_models_share: float = 0.25
    # Nodes that the test with every statement on keeps. Each takes some kilobytes, so past them it starts afresh.
    kept_nodes: int = 30_000
    # Batch tests whose answers are remembered, since each question looks through them all. The last always is.
    remembered_batches: int = 16
    # Up to this many statements, or this share of new ones, it pays to work out which entities they can reach.
    few_statements: int = 16
    new_statements_share: float = 0.1
    # That walk is given up at so many atoms for each entity that it could spare a question.
    reached_atoms_per_candidate: int = 2
    # Up to this many open entities, or so many for each that is asked about, it does not pay to test only some.
    few_candidates: int = 500
    few_candidates_per_entity: int = 2

    # --- Individuals ---

    # Facts that the tableau takes at once, with each individual as a nominal. Past them, a doubt stays undecided.
    exact_facts: int = 10_000
    # Doubts that one listing tries to prove, and the conflicts that end it. Each takes a small tableau of its own.
    doubts: int = 300
    fact_conflicts: int = 100
    # Facts in the traces of one listing's doubts, beyond their own number. Thousands of doubts can share a long trace.
    traced_facts: int = 50_000
    # Rounds in which the copies of a nominal are told what holds of it. Each chooses many types anew.
    agreement_rounds: int = 30
    # Combinations of values for which the tableau spells a key out, beside those that the facts state.
    key_combinations: int = 500
    # Facts looked at in showing that conflicts need each of their mappings. Past them, a conflict is minimal only for
    # the facts of its proof.
    thorough_facts: int = 500_000

    # --- The faults of the sources ---

    # Roots that get a justification, and rounds of looking behind those found. Each round reasons over a module anew.
    source_roots: int = 1_000
    source_rounds: int = 12
    # Entities in a row that turn out to derive from known roots, after which the next round clears them all at once.
    known_roots_in_a_row: int = 10
    # Conflicts of which it is asked whether they only pass a fault on. Past them, the verdict counts too few.
    passing_questions: int = 2_000

    # --- The verifier ---

    # Seconds for one call where the job has no time limit of its own.
    verifier_seconds: float = 60.0
    # Conflicts in one listing, which has at least one. Each takes many questions, and a repair may break several.
    verifier_conflicts: int = 50
    # How long a listing waits for hard entities when others are unsatisfiable, in seconds and as a share of its time.
    # Repairing those others often makes the hard ones easy.
    patience_seconds: float = 10.0
    patience_share: float = 0.5
    # Processor seconds for the first try at a question, and the factor for each further one. A tactic that suits
    # is quick, so all get a short turn first. Where the time cannot grow, the second try has no limit of its own.
    first_try_seconds: float = 0.25
    retry_growth: float = 3.0
    # The same first try for whether the facts have a model, which is one long question and not many short ones.
    consistency_seconds: float = 30
    # Hard questions after which each entity gets its own module, since each makes the reasoner read everything again.
    hard_questions: int = 6
    # Asking about several entities in one model pays where models are large. That shows where, among so many
    # entities, the questions that take more than these seconds outnumber the others by this many.
    joint_questions_from: int = 1_000
    slow_question_seconds: float = 0.008
    slow_questions: int = 30
    # Entities in the first joint question and in the largest, its processor seconds, and the failures in a row that
    # end such questions. One that fails clears nothing, so they start small.
    first_joint_question: int = 8
    largest_joint_question: int = 256
    joint_question_seconds: float = 5.0
    failed_joint_questions: int = 5

    # --- Going round between detection and choice ---

    # Rounds in which a strategy chooses afresh as new conflicts turn up. Past them, the greedy repair takes over.
    rounds: int = 30
    # Rounds whose listing may be cut short. Conflicts that cannot even be listed will not be hit exactly.
    truncated_rounds: int = 3
    # Most repairs end within so many rounds, and need no guessing at further conflicts by analogy.
    rounds_before_analogies: int = 4
    # Guesses by analogy in a whole job, and wrong ones for a single conflict. Each is a question to the tableau.
    # A pattern with more conflicts than that will not be hit exactly, so the greedy repair then takes over.
    analogies: int = 1_000
    analogy_misses: int = 30
    # Entities that were unsatisfiable last, which are asked about before all are, and the conflicts that end that.
    rechecked_entities: int = 30
    rechecked_conflicts: int = 3

    # --- Choosing ---

    # Propagations for one exact hitting set. Past them, a greedy one is taken and the repair is not called optimal.
    maxsat_work: int = 30_000_000
    # Axioms of recurring slips that are weighed against the rest. Past them, all go first and some come back last.
    weighed_slips: int = 24
    # Passes of the greedy repair from the start. Past them, it first only removes and then only puts back.
    greedy_passes: int = 8
    # Passes of putting back that ask only about the recently blamed entities. Past them, each step asks about all.
    put_back_passes: int = 8
    # Tableau nodes for putting mappings back once the tableau is over budget, and what one try counts as at least.
    put_back_work: int = 30_000
    put_back_work_per_try: int = 100
    # Statements looked at to find a conflict for each greedy removal. Past them, a removal is reported without one.
    accounting_work: int = 5_000_000
    # Names of one entity that are compared, and their characters. More add time and no evidence.
    names_per_entity: int = 40
    name_length: int = 200

    # --- Auditing ---

    # Neighbours, ancestors, descendants or partners that a signal looks at for one end of a mapping. Past them it says
    # nothing, or "over so many", so that hubs, deep hierarchies and cycles cost no more than that for each mapping.
    audited_relatives: int = 300

    # --- Comparing with a baseline ---

    # Axioms and mappings looked at in the search for new conflicts behind old ones, which can take exponentially many
    # questions. Past them, the comparison is not complete.
    baseline_work: int = 2_000_000
    # Questions about all entities, for telling further new conflicts once one is known, and again for the mended ones.
    baseline_questions: int = 50

    # --- Explaining ---

    # The graph's conflicts that are tried for a smaller one of the same entity, which only the tableau would see.
    shrunk_conflicts: int = 150
    # Up to this many conflicts times nodes, they are tried for a smaller one of any entity.
    shrinking_work: int = 60_000
    # Conflicts that one result explains. The repair does not depend on it.
    explained_conflicts: int = 10_000
    # Up to this many unsatisfiable nodes, the graph counts all that each conflict drags down. Its memory is about a
    # sixth of their square, in bytes. Past them, only what lies below a conflict's root is counted.
    counted_nodes: int = 20_000
    # Entities that the tableau tests again to complete those counts, over all conflicts, the largest first.
    counted_entities: int = 8_000
    # Questions for the conflicts that leave no model. None is asked unless every entity is unsatisfiable.
    model_questions: int = 100
    # Passes of the rules that derive one conflict's steps, and the cases that they may nest. What the rules leave
    # undone becomes one last step that only the tableau sees through.
    derivation_passes: int = 3_000
    nested_cases: int = 4
    # Lemmas that are tried in place of that step's premises, to make them fewer.
    traded_lemmas: int = 40


DEFAULT_BUDGETS = Budgets()
