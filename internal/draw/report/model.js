// ModelView is the picture of the model, or of the obstruction. A large picture
// is slow to paint, so it is only moved and faded; what is lit is copied to an
// overlay.
class ModelView {
  constructor(section, page) {
    const view = section.querySelector(".view");
    this.svg = view.querySelector("svg");
    this.overlay = view.appendChild(this.svg.cloneNode());
    this.overlay.id = "overlay";
    this.overlay.setAttribute("aria-hidden", "true");
    this.svg.id = "picture";
    this.figures = [...this.svg.querySelectorAll("[data-place]")];
    this.links = data.names.map(() => []);
    for (const link of this.svg.querySelectorAll("[data-u]")) {
      this.links[link.dataset.u].push(link);
      this.links[link.dataset.v].push(link);
    }
    for (const { u, v } of data.changes.filter(change => change.certain === "yes")) {
      const link = this.links[u].find(link => link.dataset.v === String(v));
      (u === v ? this.figures[u] : link)?.classList.add("certain");
    }

    const { x, y, width, height } = this.svg.viewBox.baseVal;
    this.origin = [x, y];
    view.style.height = `min(${2 * height}px, (min(100vw, 80rem) - 2rem) * ${height / width})`;
    this.viewport = new Viewport(section, { size: [width, height], maxScale: 4, paint: viewport => this.paint(viewport) });
    this.paint(this.viewport);
    page.follow(this.viewport, event => {
      const figure = event.target.closest("[data-place]");
      return figure && Number(figure.dataset.place);
    });
  }

  paint({ size, offset, scale, room }) {
    const [left, top] = offset.map(Math.round);
    Object.assign(this.svg.style, {
      width: size[0] * scale + "px",
      height: size[1] * scale + "px",
      transform: `translate(${left}px, ${top}px)`,
    });
    this.svg.classList.toggle("far", scale < 0.25); // names are too small to read
    this.overlay.setAttribute("viewBox",
      [this.origin[0] - left / scale, this.origin[1] - top / scale, room[0] / scale, room[1] / scale].join(" "));
  }

  light(focus) {
    this.svg.classList.toggle("faded", focus !== null);
    this.overlay.replaceChildren();
    if (!focus) return;
    const figures = places => places.map(place => this.figures[place]);
    this.copy(figures(focus.kept), "kept");
    this.copy(figures(focus.lost), "lost");
    this.copy(figures(focus.gained), "gained");
    this.copy(figures([focus.place]), "lit");
    this.copy(this.links[focus.place], "lit");
  }

  // copy puts elements on the overlay, with their parents' style.
  copy(originals, kind) {
    const groups = new Map();
    for (const original of originals) {
      const parent = original.parentNode;
      if (!groups.has(parent)) groups.set(parent, this.overlay.appendChild(parent.cloneNode()));
      groups.get(parent).appendChild(original.cloneNode(true)).classList.add(kind);
    }
  }

  reveal(place) {
    const label = this.figures[place].querySelector("text");
    this.viewport.reveal(["x", "y"].map((name, axis) => label.getAttribute(name) - this.origin[axis]), 0.9);
  }
}

