// The talk with a review's server. It has the decisions; the page only shows what it last said.

const POLL_MILLISECONDS = 1500;
const DONE = { keep: "Kept ", reject: "Rejected ", "<": "Weakened ", ">": "Weakened " };
const NAMED_CHANGES = 3;
const STOPPED = "Every decision that this page shows is saved. To go on, run the same command again and open its new link.";
let version = -1;
let queue = Promise.resolve();
let waiting = 0;
let hasStopped = false;
let refused = "";

const isBusy = () => waiting > 0;
const decide = (mapping, answer) => act("answer", { mapping: mapping.index, answer });

/** Requests go one at a time, in the order of the clicks. */
function send(action, fields = {}) {
  queue = queue.then(() => hasStopped || exchange(action, fields)).catch(reportError);
  return queue;
}

async function act(action, fields) {
  document.body.setAttribute("aria-busy", ++waiting > 0);
  await send(action, fields);
  document.body.setAttribute("aria-busy", --waiting > 0);
}

async function exchange(action, fields) {
  const known = [nodes, steps, data.axioms, data.inferences, data.terms, conflicts].map(({ length }) => length);
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ version, known, ...fields }) };
  const reply = await fetch(`/${action}${location.search}`, request).then((response) => response.ok && response.json()).catch(() => null);
  if (!reply) return stop("bad", action === "state" ? "The review has stopped. " : "The review has stopped, or has failed, so your last answer may be lost. ");
  if (reply.state) keepingFocus(() => show(reply.state));
  if (reply.refusal) advise("bad", reply.refusal);
  else if (refused && !reply.state) advise("");
  // A broken file is reported for as long as it lasts, and a refused click until the next change.
  refused = action === "state" ? reply.refusal : "";
  if (action === "finish") stop("good", "The review is finished. ");
}

function stop(tone, lead) {
  hasStopped = true;
  document.body.classList.add("stopped");
  byId("undo").disabled = byId("finish").disabled = true;
  advise(tone, lead, STOPPED);
}

function show(state) {
  const isFirst = version < 0;
  version = state.version;
  takeTables(state.more);
  decisions = new Map(state.answers);
  const [fates, ended] = [new Map(state.fates), new Set(state.ended)];
  const changed = mappings.filter((mapping) => mapping.reason !== fates.get(mapping.index)?.reason || mapping.to !== fates.get(mapping.index)?.to);
  for (const mapping of changed) Object.assign(mapping, { fate: undefined, to: undefined, reason: undefined }, fates.get(mapping.index));
  for (const conflict of conflicts) {
    conflict.hasEnded = ended.has(conflict.number - 1);
    conflict.isKept = conflict.mappings.length === state.kept?.length && conflict.mappings.every(({ index }) => state.kept.includes(index));
  }
  agenda = { questions: state.questions, open: state.open, keptConflict: conflicts.find(({ isKept }) => isKept) };
  showVerdict(state);
  redraw(changed, state.more.conflicts.length > 0);
  byId("undo").disabled = !state.canUndo;
  const news = [!isFirst && state.change && changeWords(state.change, agenda.keptConflict), agenda.keptConflict && stuckAdvice(agenda.keptConflict), state.trouble];
  advise(agenda.keptConflict || state.trouble ? "bad" : "plain", ...news.filter(Boolean).flatMap((words) => [words, " "]));
}

function takeTables(more) {
  takeNodes(more.nodes);
  takeSteps(more.steps);
  takeTerms(more.terms);
  takeConflicts(more.conflicts);
  for (const table of ["axioms", "inferences", "terms"]) data[table] = data[table].concat(more[table]);
}

function showVerdict({ verdict, figures }) {
  document.querySelector("header").className = verdict.tone;
  document.querySelector("h1").textContent = verdict.headline;
  document.querySelector(".detail").textContent = verdict.detail;
  document.title = `${verdict.headline} · ${data.ontologies.join(", ")}`;
  fill(document.querySelector(".figures"), figures.map(([number, name]) => element("div", {}, element("dt", {}, name), element("dd", {}, number.toLocaleString("en")))));
}

function redraw(changed, hasNewConflicts) {
  const rows = new Map(changed.map((mapping) => [String(mapping.index), mapping]));
  for (const row of byId("mappings").querySelectorAll("[data-row]")) if (rows.has(row.dataset.row)) row.replaceChildren(...restyled(row, mappingRow(rows.get(row.dataset.row))));
  const open = conflictList.selected;
  if (hasNewConflicts) {
    byId("tab-conflicts").querySelector(".count").textContent = conflicts.length.toLocaleString("en");
    filterConflicts();
  }
  openConflict(conflictList.items.includes(open) ? open : conflictList.items[0]);
  showQuestion();
  document.dispatchEvent(new Event("decided"));
}

/** The row itself stays, as its list may be waiting for it to scroll into view. */
function restyled(row, fresh) {
  row.className = fresh.className;
  return fresh.childNodes;
}

/** Redraws, and gives the keyboard back to the button that had it. */
function keepingFocus(redrawing) {
  const { dataset, value } = document.activeElement;
  const card = document.activeElement.closest("article, section");
  redrawing();
  if (!card || card.contains(document.activeElement)) return;
  const same = dataset.key ? `[data-key="${dataset.key}"]` : `[data-mapping="${dataset.mapping}"][value="${value}"]`;
  (card.querySelector(same) ?? card.closest("section").querySelector("[tabindex]"))?.focus({ preventScroll: true });
}

function changeWords({ mapping, isUndo, back, gone }, isStuck) {
  const some = (indexes) => [
    indexes.slice(0, NAMED_CHANGES).map((index, place) => [place > 0 && ", ", statementOf(mappings[index])]),
    indexes.length > NAMED_CHANGES && ` and ${indexes.length - NAMED_CHANGES} more`,
  ];
  const verb = isUndo ? "Undid the answer on " : (DONE[decisions.get(mapping)] ?? "Took back the decision on ");
  const lead = mapping === null ? "The decisions file was changed elsewhere." : [verb, statementOf(mappings[mapping]), "."];
  const effects = [back.length > 0 && [" The repair brings back ", some(back), "."], gone.length > 0 && [back.length ? " It" : " The repair", " now takes out ", some(gone), "."]];
  return [lead, !isStuck && (back.length + gone.length ? effects : " Nothing else changes.")];
}

async function poll() {
  if (!document.hidden && !isBusy()) await send("state");
  if (!hasStopped) setTimeout(poll, POLL_MILLISECONDS);
}

byId("undo").addEventListener("click", () => act("undo"));
byId("finish").addEventListener("click", () => act("finish"));
document.addEventListener("visibilitychange", () => send("state"));
act("state").then(poll);
