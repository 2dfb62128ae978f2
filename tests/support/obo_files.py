"""Small OBO ontologies and SSSOM sets, written to a folder."""

from graphrepair.model.vocabulary import OBO

IN_TAXON = "[Typedef]\nid: in_taxon\nname: in taxon\nxref: RO:0002162\n"
EXACT, CROSS = "skos:exactMatch", "semapv:crossSpeciesExactMatch"


def iri(curie):
    return OBO + curie.replace(":", "_")


def obo(folder, name, *terms, header="", rest=""):
    """Each term is its id, its name and any further lines, with semicolons between them."""
    stanzas = ["[Term]\nid: {}\nname: {}".format(*term.split("; ", 1)).replace("; ", "\n") + "\n" for term in terms]
    path = folder / f"{name}.obo"
    path.write_text("\n".join([f"format-version: 1.4\nontology: {name}\n{header}\n", *stanzas, rest]))
    return path


def sssom(folder, name, *rows, **prefixes):
    """Each row is its subject, predicate and object, and maybe a confidence or Not. Prefixes default to OBO's."""
    cells = [[*row.split(), "1"][:4] for row in rows]
    used = {end.partition(":")[0] for row in cells for end in (row[0], row[2])}
    lines = ["#curie_map:", *(f"#  {each}: {prefixes.get(each, f'{OBO}{each}_')}" for each in sorted(used))]
    lines += ["#mapping_set_id: https://example.org/set", "#license: https://example.org/licence"]
    lines += ["subject_id\tpredicate_id\tobject_id\tmapping_justification\tconfidence\tpredicate_modifier"]
    for *claim, last in cells:
        lines += ["\t".join([*claim, "semapv:ManualMappingCuration", *(("", last) if last == "Not" else (last, ""))])]
    path = folder / f"{name}.sssom.tsv"
    path.write_text("\n".join(lines) + "\n")
    return path


def claims(path):
    """The subject, predicate and object of each row of an SSSOM table, as they are written."""
    header, *rows = (line.split("\t") for line in path.read_text().splitlines() if not line.startswith("#"))
    return [" ".join(row[header.index(f"{part}_id")] for part in ("subject", "predicate", "object")) for row in rows]


def findings(result):
    """What two ways to state the same mappings must agree on."""
    conflicts = {frozenset(frozenset(each[:2]) for each in conflict.mappings) for conflict in result.conflicts}
    return result.mappings, result.unsatisfiable, conflicts
