// ListView lists the changes, a batch at a time so that the page stays quick.
class ListView {
  static batch = 300;

  constructor(section, page) {
    this.page = page;
    this.frame = section.querySelector(".rows");
    this.body = section.querySelector("tbody");
    this.more = section.querySelector("#more");
    this.changes = [...data.changes];
    this.limit = ListView.batch;
    this.focus = null;
    const headers = section.querySelectorAll("th");
    this.columns = [...headers].map(header => ({ key: header.querySelector("button").dataset.sort, kind: header.className }));
    for (const header of headers) {
      const button = header.querySelector("button");
      button.onclick = () => {
        const descending = header.getAttribute("aria-sort") === "ascending";
        for (const other of headers) other.removeAttribute("aria-sort");
        header.setAttribute("aria-sort", descending ? "descending" : "ascending");
        this.sort(button.dataset.sort, descending ? -1 : 1);
      };
    }
    this.more.onclick = () => {
      this.limit += ListView.batch;
      this.fill();
    };
    this.fill();
  }

  sort(key, sign) {
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    const { kind } = this.columns.find(column => column.key === key);
    const text = change => key === "u" || key === "v" ? data.names[change[key]] : change[key];
    this.changes.sort((a, b) => sign * (kind === "number" ? a[key] - b[key] : compare(text(a), text(b))));
    this.fill();
  }

  // fill shows the batches asked for, and one more of the changes at a given place.
  fill(place) {
    const extra = this.changes.slice(this.limit).filter(({ u, v }) => u === place || v === place);
    this.shown = [...this.changes.slice(0, this.limit), ...extra.slice(0, ListView.batch)];
    this.body.replaceChildren(...this.shown.map(change => this.row(change)));
    const hidden = this.changes.length - this.shown.length;
    this.more.hidden = hidden === 0;
    this.more.textContent = `Show more (${hidden.toLocaleString("en")} left)`;
    this.light(this.focus);
  }

  row(change) {
    const row = element("tr");
    row.classList.toggle("certain", change.certain === "yes");
    for (const { key, kind } of this.columns) {
      row.appendChild(element("td", key === "u" || key === "v" ? this.button(change[key]) : change[key])).className = kind;
    }
    return row;
  }

  button(place) {
    const button = this.page.vertexButton(place, this);
    button.onpointerenter = () => this.page.point(place);
    button.onpointerleave = () => this.page.point(null);
    return button;
  }

  light(focus) {
    this.focus = focus;
    this.shown.forEach(({ u, v }, i) => this.body.children[i].classList.toggle("lit", u === focus?.place || v === focus?.place));
  }

  reveal(place) {
    if (this.changes.length > this.limit) this.fill(place);
    const row = this.body.querySelector(".lit");
    if (row) this.frame.scrollTop = row.offsetTop - this.frame.clientHeight / 3;
  }
}

