// MatrixView paints the visible part of the adjacency matrix, or of a table, one
// unit to a cell, with the names in a gutter that stays in place.
class MatrixView {
  static labelled = 9; // pixels to a cell, from which every name fits
  static marked = 5; // and from which a change has a shape as well as a colour

  constructor(section, page) {
    const n = data.names.length;
    // The first place and the number of the columns, and of the rows.
    this.axes = data.table ? [[data.rows, n - data.rows], [0, data.rows]] : [[0, n], [0, n]];
    const longest = data.names.reduce((most, name) => Math.max(most, name.length), 1);
    const gutter = Math.min(14 + 7 * longest, data.table ? 160 : 96), size = this.axes.map(([, count]) => count + 0.3);
    const style = getComputedStyle(section);
    this.letters = data.table ? 30 : 16;
    this.color = name => style.getPropertyValue("--" + name);
    this.canvas = section.querySelector("canvas");
    this.pen = this.canvas.getContext("2d");
    this.focus = null;
    if (data.table) {
      this.canvas.parentNode.style.height =
        `calc(${gutter + 4}px + min(${24 * size[1]}px, (min(100vw, 80rem) - 2rem - ${gutter}px) * ${size[1] / size[0]}))`;
    }
    this.viewport = new Viewport(section, { size, maxScale: 80, gutter, paint: viewport => this.paint(viewport) });
    page.follow(this.viewport, event => {
      const axis = this.viewport.locate(event)[1] < 0 ? 0 : 1, [first, count] = this.axes[axis];
      const index = Math.floor(this.viewport.pointAt(event)[axis]);
      return index >= 0 && index < count ? first + index : null;
    });
  }

  light(focus) {
    this.focus = focus;
    this.viewport.update();
  }

  // reveal centres a place. A row or column of a table is met at its middle cell.
  reveal(place) {
    if (this.viewport.scale < MatrixView.labelled / 2) this.viewport.scale = 12;
    const { kept, lost } = this.focus, others = kept.length ? kept : lost;
    this.viewport.reveal(this.axes.map(([first], axis) =>
      (this.holds(axis, place) ? place : others[others.length >> 1] ?? first) - first + 0.5), 0);
  }

  holds(axis, place) {
    const [first, count] = this.axes[axis];
    return first <= place && place < first + count;
  }

  // position returns where a place starts along an axis, in pixels.
  position(axis, place) {
    return this.viewport.offset[axis] + (place - this.axes[axis][0]) * this.viewport.scale;
  }

  // each calls paint with the box of so many cells from a given one on, and of their mirror image, if in view.
  each(row, column, cells, paint) {
    const { room, scale } = this.viewport;
    const visit = (x, y, width, height) => x + width > 0 && x < room[0] && y + height > 0 && y < room[1] && paint(x, y, width, height);
    visit(this.position(0, column), this.position(1, row), cells * scale, scale);
    if (!data.table) visit(this.position(0, row), this.position(1, column), scale, cells * scale);
  }

  // stripe returns the box of a line across the whole matrix.
  stripe(axis, at, thickness) {
    const [first, count] = this.axes[1 - axis], from = this.position(1 - axis, first), length = count * this.viewport.scale;
    return axis ? [from, at, length, thickness] : [at, from, thickness, length];
  }

  paint({ room, gutter, scale }) {
    const { canvas, pen, axes } = this;
    [canvas.width, canvas.height] = room.map(length => (length + gutter) * devicePixelRatio);
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.translate(gutter, gutter);
    const block = (row, column, cells, least = 1) =>
      this.each(row, column, cells, (x, y, width, height) => pen.fillRect(x, y, Math.max(width, least), Math.max(height, least)));

    pen.fillStyle = this.color("wash");
    pen.fillRect(...this.stripe(0, this.position(0, axes[0][0]), axes[0][1] * scale));
    pen.fillStyle = this.color("lit");
    if (this.focus) this.paintStripes([this.focus.place], 0, Math.max(scale, 2));
    pen.fillStyle = this.color("rule");
    if (!data.table) data.names.forEach((_, place) => block(place, place, 1));
    pen.fillStyle = this.color("kept");
    data.runs.forEach((runs, row) => runs.forEach(([first, last]) => block(row, first, last - first + 1)));
    // A few changes are enlarged, to be found. Many would then look like more than they are.
    const marked = scale >= MatrixView.marked, crowded = 100 * data.changes.length > room[0] * room[1], least = crowded ? 0 : 2;
    pen.fillStyle = marked ? "#fff" : this.color("deleted");
    for (const [u, v] of data.deleted) block(u, v, 1, least);
    pen.fillStyle = this.color(marked ? "fill" : "added");
    for (const [u, v] of data.added) block(u, v, 1, least);
    if (marked) {
      pen.fillStyle = "#fff";
      this.paintStripes(data.names.keys(), -0.5, 1);
      this.paintMarks(scale);
    }
    pen.fillStyle = this.color("muted");
    this.paintStripes(data.breaks, -0.5, 1);
    pen.clearRect(-gutter, -gutter, room[0] + gutter, gutter);
    pen.clearRect(-gutter, -gutter, gutter, room[1] + gutter);
    this.paintNames(0);
    this.paintNames(1);
  }

  paintStripes(places, shift, thickness) {
    for (const place of places) {
      for (const axis of [0, 1]) {
        const at = this.position(axis, place) + shift;
        if (this.holds(axis, place) && at > -thickness && at < this.viewport.room[axis]) this.pen.fillRect(...this.stripe(axis, at, thickness));
      }
    }
  }

  // paintMarks puts a cross on what is deleted, a ring on what is added and a frame round what is certain.
  paintMarks(scale) {
    const { pen } = this;
    const stroke = (pairs, color, width, trace) => {
      pen.beginPath();
      for (const [u, v] of pairs) this.each(u, v, 1, trace);
      [pen.strokeStyle, pen.lineWidth] = [this.color(color), width];
      pen.stroke();
    };
    stroke(data.deleted, "deleted", Math.max(1.5, scale / 7), (x, y) => {
      for (const [from, to] of [[0.2, 0.8], [0.8, 0.2]]) {
        pen.moveTo(x + from * scale, y + 0.2 * scale);
        pen.lineTo(x + to * scale, y + 0.8 * scale);
      }
    });
    stroke(data.added, "added", Math.max(1.2, scale / 10), (x, y) => {
      pen.moveTo(x + 0.75 * scale, y + scale / 2);
      pen.arc(x + scale / 2, y + scale / 2, scale / 4, 0, 2 * Math.PI);
    });
    const certain = data.changes.filter(change => change.certain === "yes");
    stroke(certain.filter(({ u, v }) => u !== v).map(({ u, v }) => [u, v]), "ink", Math.max(1, scale / 12), (...box) => pen.rect(...box));
    for (const { u, v } of certain) {
      for (const axis of [0, 1]) if (u === v && this.holds(axis, u)) pen.strokeRect(...this.stripe(axis, this.position(axis, u), scale));
    }
  }

  // paintNames writes every name that has room along one side, and always the lit one.
  paintNames(axis) {
    const { pen, viewport: { scale, gutter, room } } = this, onTop = axis === 0;
    const size = Math.max(MatrixView.labelled, Math.min(12, scale));
    const stride = scale >= MatrixView.labelled ? 1 : Math.ceil(1.5 * size / scale);
    const lit = this.focus && this.holds(axis, this.focus.place) ? this.focus.place : -Infinity;
    const tail = Math.floor(this.letters / 3);
    pen.save();
    if (onTop) pen.rotate(-Math.PI / 2);
    pen.textAlign = onTop ? "left" : "right";
    pen.textBaseline = "middle";
    data.names.forEach((name, place) => {
      const at = this.position(axis, place + 0.5), crowded = (place - this.axes[axis][0]) % stride || Math.abs(place - lit) < stride;
      if (!this.holds(axis, place) || at < 0 || at > room[axis] || place !== lit && crowded) return;
      pen.font = `${place === lit ? "bold " : ""}${size}px Helvetica, Arial, sans-serif`;
      pen.fillStyle = this.color(place === lit ? "ink" : "muted");
      const letters = [...name];
      if (letters.length > this.letters) letters.splice(this.letters - tail - 1, letters.length - this.letters + 1, "…");
      pen.fillText(letters.join(""), onTop ? 4 : -4, at, gutter - 8);
    });
    pen.restore();
  }
}

