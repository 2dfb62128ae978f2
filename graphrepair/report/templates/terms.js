// What the ontologies say their entities mean: definitions and synonyms.

const MOST_SYNONYMS = 8;
const SHORT_DEFINITION = 220;
const terms = new Map();

/** A name within a sentence has no IRI, so a term is also found by its ontology and label, unless two share those. */
function takeTerms(rows) {
  for (const [text, home, iri, definition, synonyms] of rows) {
    const [term, key] = [{ text, home, iri, definition, synonyms }, `${home} ${text}`];
    terms.set(iri, term).set(key, terms.has(key) ? null : term);
  }
}
takeTerms(data.terms);

const termOf = ({ text, home, iri }) => terms.get(iri ?? `${home} ${text}`);

function synonymText({ synonyms }) {
  const more = synonyms.length > MOST_SYNONYMS ? ` and ${synonyms.length - MOST_SYNONYMS} more` : "";
  return synonyms.length ? `Also called ${synonyms.slice(0, MOST_SYNONYMS).join("; ")}${more}.` : "";
}

function meaningText(node) {
  const term = termOf(node);
  return term ? [term.definition, synonymText(term)].filter(Boolean).join("\n") : "";
}

/** A long definition is shortened, with a button for the rest. */
function definitionOf({ definition }) {
  if (definition.length <= SHORT_DEFINITION * 1.2) return element("span.definition", {}, definition);
  const onclick = () => {
    fill(shown, definition);
    shown.focus({ preventScroll: true });
  };
  const start = definition.slice(0, SHORT_DEFINITION).replace(/ \S*$/, "");
  const shown = element("span.definition", { tabindex: -1 }, start, " … ", element("button.link", { onclick }, "more"));
  return shown;
}

function meaningOf(node) {
  const term = termOf(node);
  return term && [term.definition && definitionOf(term), " ", element("span.synonyms", {}, synonymText(term))];
}

/** Those of the entities that have a definition or a synonym, each with it. */
function termList(entities) {
  const described = [...new Set(entities.map(termOf).filter(Boolean))];
  return described.length > 0 && element("dl.terms", {}, described.map((term) => element("div", {}, element("dt", {}, nameOf(term)), " ", element("dd", {}, meaningOf(term)))));
}

const entitiesIn = (texts) => texts.flatMap((text) => [...text.matchAll(QUALIFIED)].map(entityIn));
