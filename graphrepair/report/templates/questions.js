// The question that a review asks next: a mapping, what its ends mean, and a conflict that it is in.

const ANSWER_KEYS = { k: "keep", r: "reject", n: "<", b: ">" };
const skipped = new Set();
let agenda = { questions: [], open: 0, keptConflict: null };
let asked;

function showQuestion() {
  const isWaiting = ([index]) => !skipped.has(index);
  // A question that was put off comes again before the audit's, as long as it could settle a conflict.
  const urgent = agenda.questions.filter(([, settles]) => settles > 0);
  const among = urgent.length ? urgent : agenda.questions;
  if (!among.some(isWaiting)) skipped.clear();
  const [index, settles] = among.find(isWaiting) ?? [];
  asked = mappings[index];
  showProgress();
  fill(byId("question"), asked ? questionParts(asked, settles) : element("p.nothing", {}, "Every mapping is decided."));
  const conflict = agenda.keptConflict ?? asked?.conflicts.find((each) => stateOf(each) === "open");
  byId("question-conflict").hidden = !conflict;
  if (conflict) showConflict(byId("question-conflict"), conflict);
}

function showProgress() {
  const { open, keptConflict, questions } = agenda;
  const further = questions.length > 0 && " What follows are the mappings that the audit doubts most.";
  const [tone, ...words] = keptConflict
    ? ["bad", element("b", {}, "These mappings cannot all stay."), " Reject or weaken one of them, or undo."]
    : open
      ? ["", element("b", {}, `${counted(open, "conflict")} can still go either way.`), " The repair has made a choice for now, and your answers overrule it."]
      : ["good", element("b", {}, "The repair is settled."), " Whichever further mappings you keep or reject, it does the same with all the others.", further];
  byId("progress").className = `callout ${tone}`;
  fill(byId("progress"), words);
}

function questionParts(mapping, settles) {
  const [subject, object] = mapping.ends.map((end) => nodes[end]);
  const stake = settles && !agenda.keptConflict && `To reject it settles ${counted(settles, "conflict")}`;
  const lead = [agenda.keptConflict ? "Must this mapping stay?" : "Is this mapping right?", stake, `confidence ${mapping.confidence}`];
  const side = (node) => element("div", {}, element("p", {}, nameOf(node)), element("p", {}, meaningOf(node) ?? element("span.hint", {}, "No definition or synonym.")), element("p.iri", {}, node.iri));
  const button = (key, kind, text, onclick = () => answerQuestion(ANSWER_KEYS[key])) =>
    element(`button.${kind}`, { onclick, "aria-keyshortcuts": key, "data-key": key }, text, element("kbd", { "aria-hidden": true }, key.toUpperCase()));
  const weaken = canWeaken(mapping) && [button("n", "weaken", [nameOf(subject), " is narrower"]), button("b", "weaken", [nameOf(subject), " is broader"])];
  return [
    element("div", {}, element("p.hint", {}, lead.filter(Boolean).join(" · ")), element("h2", {}, statementOf(mapping), " ", fateTag(mapping))),
    element("div.sides", {}, side(subject), side(object), element("div", {}, element("p", {}, chanceOf(mapping), "likely to be right"), signalsOf({ signals: mapping.signals.slice(0, 3) }))),
    element("div.answers", { role: "group", "aria-label": "Your answer" }, button("k", "keep", "Keep"), button("r", "reject", "Reject"), weaken, button("s", "skip", "Skip", skipQuestion)),
  ];
}

function skipQuestion() {
  if (asked) skipped.add(asked.index);
  keepingFocus(showQuestion);
}

function answerQuestion(verdict) {
  // An answer that is given while the last is under way would be to a question that nobody has seen.
  if (!asked || isBusy() || (verdict in WEAKENINGS && !canWeaken(asked))) return;
  if (decisions.get(asked.index) === verdict) skipQuestion();
  else decide(asked, verdict);
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.repeat || event.target.matches("input, select")) return;
  const key = event.key.toLowerCase();
  if (key === "u") byId("undo").click();
  else if (byId("review").hidden) return;
  else if (key === "s") skipQuestion();
  else if (Object.hasOwn(ANSWER_KEYS, key)) answerQuestion(ANSWER_KEYS[key]);
});
