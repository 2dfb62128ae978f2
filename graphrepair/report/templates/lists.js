// The rows of the unsatisfiable entities and of the removed axioms.

/** The new ones first. Then those that the mappings are to blame for, the sources' roots, and what derives from them. */
function unsatisfiableEntities() {
  const rootOf = new Map(roots.filter((root) => !root.inconsistent && !data.explained).map((root) => [root.entity, root]));
  const news = new Set(data.newlyUnsatisfiable);
  const told = roots.length > 0 && !data.explained;
  const inSources = data.inSources.map((index) => {
    const root = rootOf.get(index);
    return { node: nodes[index], inSource: true, root, isNew: news.has(index), kind: root ? "root" : told && "derived" };
  });
  const mapped = data.unsatisfiable.map((index) => ({ node: nodes[index], isNew: news.has(index), kind: "mapped" }));
  return [...mapped, ...inSources.sort((a, b) => !a.root - !b.root)].sort((a, b) => b.isNew - a.isNew);
}

const passesEntityFilter = ({ kind }, which) => !which || kind === which;

function entityRow({ node, inSource, root, kind, isNew }) {
  const marks = [
    newTag({ isNew }),
    inSource && data.aligned && element("span.tag", {}, "even without mappings"),
    root && element("span.tag.bad", {}, "root"),
    root && element("a.hint", { href: `#root-${root.number}`, "aria-label": `Why ${node.text} is unsatisfiable` }, "why"),
    // Where roots may be missing, this could be one.
    kind === "derived" && data.allRoots && element("span.tag", {}, "derived"),
  ];
  return element("li", {}, element("p", {}, nameOf(node), marks.map((mark) => mark && [" ", mark])), element("p.why", {}, node.iri), termOf(node) && element("p.why", {}, meaningOf(node)));
}

const removals = data.removedAxioms.flatMap((group) => group.axioms.map((axiom) => ({ group, axiom })));
const removalText = ({ group, axiom }) => `${data.axioms[axiom]} ${group.ontology} ${group.reason}`;

/** Puts a heading before each group. Headings and axioms are rows of one list, so that a large group is built lazily too. */
const underReasons = (shown) =>
  [...Map.groupBy(shown, ({ group }) => group)].flatMap(([group, members]) => [{ group, count: members.length }, ...members]);

function removalRow({ group, axiom, count }) {
  if (!count) return element("li.gone", {}, withNames(data.axioms[axiom]));
  const ontology = element(`span.name.${homeClass(data.ontologies.indexOf(group.ontology))}`, {}, group.ontology);
  const title = element("h2", {}, outOf(count, group.axioms.length, "axiom"), " from ", ontology);
  return element("li.group", {}, title, element("p.why", {}, withNames(group.reason)));
}
