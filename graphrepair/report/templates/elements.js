// Building blocks. Text enters the page only as text nodes and attribute values, never as markup.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const nodes = [];
const COLOURS = 6;
const PAGE = 100;
const SAME = "same as";

function takeNodes(rows) {
  for (const [text, home, iri, kind] of rows) nodes.push({ text, home, iri, namedClass: kind === "class", individual: kind === "individual" });
}
takeNodes(data.nodes);

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** `kind` is a tag with classes, as in "span.name". Attributes that start with "on" are listeners. */
function element(kind, attributes, ...children) {
  const [tag, ...classes] = kind.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes.filter(Boolean));
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else made.setAttribute(name, value);
  }
  for (const child of present(children)) made.append(child);
  return made;
}

function fill(parent, ...children) {
  parent.replaceChildren();
  for (const child of present(children)) parent.append(child);
}

const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const outOf = (count, all, noun) => (count === all ? "" : `${count.toLocaleString("en")} of `) + counted(all, noun);
const homeClass = (home) => (home < 0 ? "home-none" : `home-${home % COLOURS}`);
const searchText = ({ text, home, iri }) => `${data.ontologies[home] ?? ""}:${text} ${iri}`;

/** An entity within a line of text, with its ontology's colour and shape. */
function nameOf(node) {
  const { text, home, iri } = node;
  const ontology = data.ontologies[home];
  const title = [[ontology, iri].filter(Boolean).join(": "), meaningText(node)].filter(Boolean).join("\n");
  const spoken = ontology && element("span.unseen", {}, `${ontology}:`);
  return element(`span.name.${homeClass(home)}`, { title }, spoken, text);
}

const QUALIFIED = new RegExp(
  `(?<![^\\s({])(${data.ontologies.map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|")}):` +
    "(?:'((?:\\\\'|[^'])*)'|([\\p{L}\\p{N}_:.-]*[\\p{L}\\p{N}_]))",
  "gu",
);

const entityIn = ([, ontology, quoted, bare]) => ({
  text: bare ?? quoted.replaceAll("\\'", "'"),
  home: data.ontologies.indexOf(ontology),
});

/** A sentence or an axiom, with each ontology:name in it shown as an entity. */
function withNames(text) {
  const parts = [];
  let done = 0;
  for (const found of text.matchAll(QUALIFIED)) {
    const entity = entityIn(found);
    // The ontology's name is not shown here, so the article must suit the label.
    const article = (_, space) => `${space}${/^[aeio]/i.test(entity.text) ? "an" : "a"} `;
    parts.push(text.slice(done, found.index).replace(/(^|[ (])an? $/, article), nameOf(entity));
    done = found.index + found[0].length;
  }
  return [...parts, text.slice(done)];
}

const RELATION_NAMES = { "≡": "is equivalent to", "⊑": "is narrower than", "⊒": "is broader than" };

function statementOf({ ends, relation }) {
  const symbol = element(`span.relation.${relation.length > 1 ? "worded" : ""}`, { title: RELATION_NAMES[relation] ?? "" }, relation);
  return element("span.statement", {}, nameOf(nodes[ends[0]]), " ", symbol, " ", nameOf(nodes[ends[1]]));
}

const statementText = ({ ends }) => ends.map((end) => searchText(nodes[end])).join(" ");
const fateText = ({ fate, to }) => (to ? `${fate} to ${to}` : fate);
const fateTag = (mapping) => mapping.fate && element(`span.tag.${mapping.fate}`, {}, fateText(mapping));

/** A function that gives the items whose text has every word of a query. Texts are made at the first search. */
function searcher(items, textOf) {
  let texts = [];
  return (query) => {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    if (!words.length) return items;
    if (texts.length < items.length) texts = items.map((item) => textOf(item).toLowerCase());
    return items.filter((_, index) => words.every((word) => texts[index].includes(word)));
  };
}

/** A list that builds its rows a page at a time, as its end scrolls into view. */
class LazyList {
  constructor(parent, rowOf) {
    Object.assign(this, { parent, rowOf, items: [] });
    this.watcher = new IntersectionObserver((seen) => {
      if (seen.some((entry) => entry.isIntersecting)) this.reach(parent.childElementCount);
    });
  }

  show(items) {
    this.items = items;
    fill(this.parent);
    this.parent.scrollTop = 0;
    this.reach(0);
  }

  /** The row at `position`, built if need be. */
  reach(position) {
    const built = this.parent.childElementCount;
    if (position >= built) {
      this.parent.append(...this.items.slice(built, position + PAGE).map(this.rowOf));
      this.watcher.disconnect();
      if (this.parent.childElementCount < this.items.length) this.watcher.observe(this.parent.lastChild);
    }
    return this.parent.children[position];
  }
}
