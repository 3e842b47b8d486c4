// element makes a node. Strings among its children are only ever text.
function element(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

const words = data.table
  ? { vertex: "row or column", edge: "cell", edges: "cells", lost: "dropped", gained: "filled", gap: "gap", gaps: "gaps" }
  : { vertex: "vertex", edge: "edge", edges: "edges", lost: "deleted", gained: "added", gap: "edge", gaps: "edges" };

// fullName tells a row from a column with the same label.
const fullName = place => (data.table ? place < data.rows ? "row " : "column " : "") + data.names[place];

// neighbours returns the places that a vertex kept, lost and gained an edge to.
function neighbours(place) {
  const [lost, gained] = [data.deleted, data.added].map(pairs => pairs.filter(pair => pair.includes(place)).map(([u, v]) => u + v - place));
  const kept = [];
  for (let row = 0; row < place; row++) {
    if (data.runs[row].some(([first, last]) => first <= place && place <= last)) kept.push(row);
  }
  for (const [first, last] of data.runs[place]) {
    for (let column = first; column <= last; column++) kept.push(column);
  }
  return { place, kept, lost, gained };
}

const fold = text => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

// Page keeps one vertex lit in all views: the one pointed at, or else the one chosen.
class Page {
  chosen = null;
  lit = null;
  search = document.querySelector("#search");
  details = document.querySelector("#details");
  folded = data.names.map(fold);

  constructor() {
    this.views = [[ModelView, "#model"], [MatrixView, "#matrix"], [ListView, "#list"]].flatMap(([View, id]) => {
      const section = document.querySelector(id);
      return section ? [new View(section, this)] : [];
    });
    this.search.oninput = () => this.find(this.search.value);
    addEventListener("keydown", event => this.press(event));
    this.describe(null);
  }

  press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const n = data.names.length;
    if (event.key === "Escape") this.choose(null);
    else if (event.target === this.search) return;
    else if (event.key === "/") this.search.select();
    else if (event.key === "n" && n) this.choose(((this.chosen ?? -1) + 1) % n);
    else if (event.key === "p" && n) this.choose(((this.chosen ?? 0) + n - 1) % n);
    else return;
    event.preventDefault();
  }

  // follow lights the vertex that placeAt finds under the pointer.
  follow(viewport, placeAt) {
    const { view } = viewport;
    view.addEventListener("pointermove", event => event.buttons || this.point(placeAt(event)));
    view.addEventListener("pointerleave", () => this.point(null));
    view.addEventListener("click", event => {
      if (!viewport.dragged) this.choose(placeAt(event), this.views.find(other => other.viewport === viewport));
    });
  }

  // find chooses the best match: the very name, then one that starts so, then one that holds it.
  find(query) {
    const wanted = fold(query.trim());
    const tests = [
      place => data.names[place] === query || fullName(place) === query,
      place => this.folded[place] === wanted,
      place => this.folded[place].startsWith(wanted),
      place => this.folded[place].includes(wanted),
    ];
    const matches = query ? [...new Set(tests.flatMap(test => [...data.names.keys()].filter(test)))] : [];
    const options = matches.length > 1 ? matches.slice(0, 12).map(place => new Option("", fullName(place))) : [];
    document.querySelector("#suggestions").replaceChildren(...options);
    this.show(matches[0] ?? null);
    if (matches.length) return;
    if (query) this.details.replaceChildren(element("div", `No ${data.partial ? "drawn " : ""}${words.vertex} matches “${query}”.`));
    else this.describe(null);
  }

  choose(place, source) {
    this.search.value = place === null ? "" : fullName(place);
    if (place === null) this.describe(null);
    this.show(place, source);
  }

  // show keeps a vertex lit and brings it into every view but the one it came from.
  show(place, source) {
    this.chosen = place;
    this.point(null);
    if (place === null) return;
    for (const view of this.views) if (view !== source) view.reveal(place);
  }

  point(place) {
    place ??= this.chosen;
    if (place === this.lit) return;
    this.lit = place;
    const focus = place === null ? null : neighbours(place);
    for (const view of this.views) view.light(focus);
    this.describe(focus);
  }

  describe(focus) {
    if (!focus) {
      this.details.replaceChildren(element("span", `Search for a ${words.vertex}, or point at one, to see its ${words.edges}.`));
      this.details.firstChild.className = "muted";
      return;
    }
    const most = 60;
    const list = (places, kind, one = words.edge, many = words.edges) => [
      ` ${places.length} ${kind}${places.length === 1 ? one : many}${places.length ? ":" : ""}`,
      ...places.slice(0, most).map(place => this.vertexButton(place)),
      places.length > most ? ` and ${places.length - most} more` : "",
    ];
    const name = element("b", element("bdi", fullName(focus.place)));
    const kept = element("div", name, ...list(focus.kept, data.changes.length ? "kept " : ""));
    const lost = element("span", ...(data.deleted.length ? list(focus.lost, words.lost + " ") : []));
    const gained = element("span", ...(data.added.length ? list(focus.gained, words.gained + " ", words.gap, words.gaps) : []));
    [lost.className, gained.className] = ["lost", "gained"];
    const hadKeyboard = this.details.contains(document.activeElement);
    this.details.replaceChildren(kept, element("div", lost, gained));
    if (hadKeyboard) this.details.querySelector("button")?.focus();
  }

  vertexButton(place, source) {
    const button = element("button", data.names[place]);
    button.onclick = () => this.choose(place, source);
    return button;
  }
}

new Page();
