// What an audit adds to the row of a mapping: the probability that it is right, and the reasons.

function chanceOf({ probability, percent }) {
  if (probability === undefined) return false;
  const bar = element("i", {});
  bar.style.width = `${100 * probability}%`;
  const title = "The probability that the mapping is right";
  return element(`span.chance.${probability < data.doubtful ? "bad" : "good"}`, { title }, element("b", {}, percent), element("span.bar", {}, bar));
}

const signalsOf = ({ signals }) =>
  signals && element("ul.signals", {}, signals.map((signal) => element("li", {}, withNames(data.axioms[signal]))));

const signalText = ({ signals }) => (signals ?? []).map((signal) => data.axioms[signal]).join(" ");
