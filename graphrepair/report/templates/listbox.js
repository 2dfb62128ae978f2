// A list of which one item is open, worked by mouse or keyboard.

class Listbox {
  /** `contentOf` gives what an item's row holds. `choose` is called with the item that the user goes to. */
  constructor(id, rowPrefix, contentOf, choose) {
    this.box = byId(id);
    this.list = new LazyList(this.box, (item) => {
      const attributes = { role: "option", id: `${rowPrefix}-${item.number}`, "aria-selected": false };
      return element(`div.${item.isMember ? "member" : ""}`, { ...attributes, onclick: () => choose(item) }, element("span.number", {}, item.number), contentOf(item));
    });
    this.box.addEventListener("keydown", (event) => {
      const { items } = this;
      const move = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity }[event.key];
      if (!move || !items.length) return;
      event.preventDefault();
      choose(items[Math.max(0, Math.min(items.length - 1, items.indexOf(this.selected) + move))]);
    });
  }

  get items() {
    return this.list.items;
  }

  show(items) {
    this.list.show(items);
  }

  /** Marks one of the items, or none, and scrolls to it. */
  select(item) {
    const { box } = this;
    box.querySelector("[aria-selected=true]")?.setAttribute("aria-selected", false);
    box.removeAttribute("aria-activedescendant");
    this.selected = item;
    if (!item) return;
    const row = this.list.reach(this.items.indexOf(item));
    row.setAttribute("aria-selected", true);
    box.setAttribute("aria-activedescendant", row.id);
    box.scrollTop = Math.min(Math.max(box.scrollTop, row.offsetTop + row.offsetHeight - box.clientHeight), row.offsetTop);
  }
}

/** A bar and a figure for how much something takes down, against the `greatest` of its list. */
function tollBar(affected, greatest, atLeast) {
  const bar = element("i", {});
  bar.style.width = `${(100 * affected) / greatest}%`;
  return affected > 0 && element("span.toll", {}, element("span.bar", {}, bar), `takes down ${affected.toLocaleString("en")}${atLeast ? "+" : ""}`);
}

const greatestToll = (items) => items.reduce((most, { affected }) => Math.max(most, affected), 1);
