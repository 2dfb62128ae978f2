"""The arguments and options that several commands take."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from graphrepair.cli.help import Section

if TYPE_CHECKING:
    from graphrepair.conventions.options import ConventionOptions

Ontologies = Annotated[
    list[str] | None,
    typer.Argument(metavar="ONTOLOGY...", help="The ontologies that the mappings link: files or URLs of OWL or OBO."),
]
Alignments = Annotated[
    list[str] | None,
    Section.INPUTS.option(
        "--alignment",
        "-a",
        metavar="FILE",
        help="A file or URL of mappings: Alignment RDF, SSSOM, a table or OWL. Repeatable.",
    ),
]
Predicates = Annotated[
    list[str] | None,
    Section.INPUTS.option(
        "--predicate",
        metavar="CURIE=RELATION",
        help="Read the mappings that have this predicate as = (equivalent), < (narrower), > (broader), % (disjoint) "
        "or none (no axiom), as in 'skos:closeMatch=='. Repeatable.",
    ),
]
Decisions = Annotated[
    str | None,
    Section.INPUTS.option(
        metavar="FILE",
        help="Your own choices, as SSSOM: a plain row keeps its mapping, and a Not row rejects it. The HTML report "
        "writes such a file.",
    ),
]
FetchImports = Annotated[
    bool, Section.INPUTS.option("--fetch-imports", help="Download the imports that no local file provides.")
]

Embedded = Annotated[
    bool,
    Section.OBO.option(
        "--embedded",
        help="Also take the mappings inside the ontologies: SKOS matches, and xrefs with a stated meaning. "
        "-a is then optional.",
    ),
]
Xrefs = Annotated[
    list[str] | None,
    Section.OBO.option(
        metavar="PREFIX=RELATION",
        help="Read plain xrefs to this prefix as = (equivalent), < (the term is narrower) or > (broader), as in "
        "'MA=>'. Implies --embedded. Repeatable.",
    ),
]
AssumeClasses = Annotated[
    bool,
    Section.OBO.option("--assume-classes", help="Take a mapped id that no ontology has for a plain class."),
]
UnifiedPrefixes = Annotated[
    list[str] | None,
    Section.OBO.option(
        metavar="PREFIX", help="The inputs expand this prefix to different IRIs, but mean the same. Repeatable."
    ),
]
Taxa = Annotated[
    list[str] | None,
    Section.OBO.option(
        metavar="PREFIX=CURIE",
        help="The ids of this prefix are specific to this taxon, as in ZFA=NCBITaxon:7955, so their cross-species "
        "rows become bridges. Repeatable.",
    ),
]

Logic = Annotated[
    str,
    Section.CONFLICTS.option(
        metavar="owl|dl-lite",
        help="owl reasons with OWL 2. dl-lite only follows paths in the graph, which is faster and can miss conflicts.",
    ),
]
Individuals = Annotated[
    bool,
    Section.CONFLICTS.option(
        "--individuals",
        help="Facts and mappings between individuals count too: it is a conflict if they cannot all hold.",
    ),
]
ForbidMerges = Annotated[
    bool,
    Section.CONFLICTS.option(
        "--forbid-merges", help="It is also a conflict if the mappings make two classes of one ontology equivalent."
    ),
]
ForbidMergesIn = Annotated[
    list[str] | None,
    Section.CONFLICTS.option(
        metavar="NAME", help="The same, only for the classes of this ontology, prefix or namespace. Repeatable."
    ),
]
Conservative = Annotated[
    bool,
    Section.CONFLICTS.option(
        "--conservative",
        help="It is also a conflict if only the mappings put a class under another class of the same ontology.",
    ),
]

KeepSubsumptions = Annotated[
    bool,
    Section.REPAIR.option(
        "--keep-subsumptions",
        help="Of an equivalence that is removed, keep a direction that brings no conflict. It changes nothing for the "
        "strategies principles and optimal, which remove single directions anyway.",
    ),
]

Strict = Annotated[
    bool,
    Section.VERIFICATION.option(
        "--strict", help="Exit with 4 in place of 0 if an axiom was ignored or a mapping went unchecked."
    ),
]
Verify = Annotated[
    bool, Section.VERIFICATION.option("--verify", help="Have a full OWL 2 reasoner check the result. Needs Java.")
]
Reasoner = Annotated[str, Section.VERIFICATION.option(metavar="hermit|pellet", help="The reasoner of --verify.")]

Neo4j = Annotated[
    str | None,
    Section.NEO4J.option(
        "--neo4j", metavar="URI", help="Run on this server, or on 'local': the one of 'graphrepair neo4j start'."
    ),
]
Server = Annotated[
    str,
    Section.NEO4J.option(
        "--neo4j", metavar="URI", help="The server, or 'local' for the one of 'graphrepair neo4j start'."
    ),
]
Project = Annotated[
    str | None,
    Section.NEO4J.option(
        metavar="NAME", help="The name that the graph is stored under. Inputs that you leave out come from it."
    ),
]

Reports = Annotated[
    list[str] | None,
    Section.OUTPUT.option("--report", metavar="FILE", help="Write a .html, .md or .json report. Repeatable."),
]
MippsFlag = Annotated[
    bool,
    Section.OUTPUT.option(
        "--mipps",
        help="Also list the minimal incoherent path pairs: two paths from one class, to another and to its negation.",
    ),
]
AllFlag = Annotated[bool, Section.OUTPUT.option("--all", help="Print every list in full, not only its first entries.")]
JsonFlag = Annotated[bool, Section.OUTPUT.option("--json", help="Print the result as JSON, and nothing else.")]

Timeout = Annotated[
    float | None, Section.GENERAL.option(metavar="SECONDS", help="Stop after this long, with exit code 3.")
]
Verbose = Annotated[
    bool, Section.GENERAL.option("--verbose", "-v", help="Log each stage of the work to standard error.")
]


def conventions(given: dict[str, Any]) -> "ConventionOptions":
    """Return the library's options for the flags under `Section.OBO`, from a command's parsed parameters."""
    return {
        "embedded": given["embedded"],
        "xref": given["xref"],
        "assume_classes": given["assume_classes"],
        "unify_prefix": given["unify_prefix"],
        "taxon": given["taxon"],
    }
