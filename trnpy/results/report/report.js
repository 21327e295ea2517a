"use strict";
// Draws the charts. The body gets `data-ready` whenever they are up to date.

const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const COLOURS = ["#00798c", "#e08e0b", "#d1495b", "#3a6ec0", "#6a994e", "#8e5ea2", "#9c6644", "#5fb7c4", "#e377a8", "#616e7c"];
const NODE_COLOURS = { component: "#3e4c59", store: "#b59a6a" };
const SPANS = { Year: 365 * DAY, Month: 31 * DAY, Week: 7 * DAY, Day: DAY, Hour: HOUR };
const GRID = { gridcolor: "#e8ecf0", zerolinecolor: "#b4bcc6", linecolor: "#b4bcc6" };
const CONFIG = { responsive: true, displaylogo: false, modeBarButtons: [["toImage"]], showTips: false };

// plotly reads tags in its labels.
const text = (words) => words.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
// As text, because plotly would move a number into the reader's time zone.
const stamp = (time) => new Date(time).toISOString().slice(0, -1);
const instant = (written) => {
  const [year, month = 1, day = 1, hour = 0, minute = 0, second = 0] = written.split(/[- T:]/).map(Number);
  return Date.UTC(year, month - 1, day, hour, minute) + 1000 * second;
};
const spanText = (span) => {
  const [size, word] = [[DAY, "d"], [HOUR, "h"], [MINUTE, "min"]].find(([size]) => span >= size) ?? [1000, "s"];
  return `${+(span / size).toPrecision(4)} ${word}`;
};
const layout = (height, more) => ({
  height,
  font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: "#1f2933" },
  margin: { l: 64, r: 16, t: 24, b: 44 },
  colorway: COLOURS,
  ...more,
});

function drawBars(id, { months, unit, bars }, barmode) {
  const traces = bars.map(({ name, values }) => ({
    type: "bar", name: text(name), x: months, y: values, yhoverformat: ",.4~r",
  }));
  return Plotly.newPlot(id, traces, layout(380, {
    barmode, hovermode: "x unified", hoverlabel: { namelength: -1 }, showlegend: true,
    legend: { orientation: "h", y: -0.14, yanchor: "top" },
    xaxis: { type: "category", fixedrange: true, nticks: 13 },
    yaxis: { ...GRID, title: { text: text(unit) }, fixedrange: true, tickformat: ",~r" },
  }), CONFIG);
}

function drawSankey({ unit, nodes, links }) {
  const through = (node, side) => links.reduce((sum, link) => sum + (link[side] === node) * link[2], 0);
  const largest = Math.max(...links.map((link) => link[2]));
  const digits = { maximumFractionDigits: Math.max(3 - Math.floor(Math.log10(largest)), 0) };
  const label = ({ name }, node) =>
    `${text(name)}<br><b>${Math.max(through(node, 0), through(node, 1)).toLocaleString("en", digits)}</b>`;
  const colour = ({ kind, colour }, node) => colour ?? NODE_COLOURS[kind] ?? (through(node, 0) ? "#e08e0b" : "#9aa5b1");
  // plotly labels the last column on its left, where labels collide, so that one is left empty.
  const unseen = nodes.flatMap((_, node) => (through(node, 0) ? [] : [[node, nodes.length, 1e-9 * largest]]));
  const all = [...links, ...unseen], clear = "rgba(0,0,0,0)";
  return Plotly.newPlot("sankey", [{
    type: "sankey", valueformat: ",.4~r", valuesuffix: ` ${unit}`,
    node: {
      label: [...nodes.map(label), ""], color: [...nodes.map(colour), clear], hoverinfo: "none",
      pad: 34, thickness: 14, line: { width: 0 }, align: "left",
    },
    link: {
      source: all.map((link) => link[0]), target: all.map((link) => link[1]), value: all.map((link) => link[2]),
      color: all.map(([, end]) => (end === nodes.length ? clear : through(end, 0) ? "#e08e0b40" : "#61707c30")),
      customdata: all.map(([start, end]) => text(`${nodes[start].name} → ${nodes[end]?.name}`)),
      hovertemplate: "%{customdata}",
    },
  }], layout(Math.min(240 + 18 * nodes.length, 1200), { margin: { l: 4, r: 48, t: 24, b: 24 } }), CONFIG);
}

// The series and the layers, which always show the same stretch of time.
class Plotter {
  constructor() {
    this.signals = data.signals && new TimeTable(data.signals);
    this.layers = data.layers && new TimeTable(data.layers);
    const { edges } = this.signals ?? this.layers;
    [this.start, this.end] = [this.from, this.to] = [edges[0], edges.at(-1)];
    this.drawing = Promise.resolve();
    this.addButtons();
    if (this.signals) this.addSwitches();
    if (this.layers) this.addTanks();
  }

  addButtons() {
    const whole = this.end - this.start;
    const spans = [[whole === SPANS.Year ? "Year" : "All", whole], ...Object.entries(SPANS).filter(([, span]) => span < whole)];
    this.buttons = spans.map(([name, span]) => {
      const button = Object.assign(document.createElement("button"), { textContent: name });
      element("spans").append(button);
      button.addEventListener("click", () => {
        const from = (this.from + this.to - span) / 2, round = Math.min(span, DAY);
        this.show(Math.round(from / round) * round, span);
      });
      return { button, span };
    });
    for (const [id, sign] of [["earlier", -1], ["later", 1]]) {
      element(id).addEventListener("click", () => this.show(this.from + sign * (this.to - this.from), this.to - this.from));
    }
  }

  addSwitches() {
    const labels = this.signals.columns.map((column) => {
      const label = document.createElement("label");
      column.box = Object.assign(document.createElement("input"), { type: "checkbox", checked: column.shown });
      column.box.addEventListener("change", () => this.redraw());
      label.append(column.box, column.name, Object.assign(document.createElement("small"), { textContent: column.unit }));
      return label;
    });
    element("switches").append(...labels);
    element("filter")?.addEventListener("input", ({ target }) => {
      for (const label of labels) label.hidden = !label.textContent.toLowerCase().includes(target.value.toLowerCase());
    });
  }

  addTanks() {
    element("tanks").append(...this.layers.tanks.map(({ name }) => new Option(name)));
    element("tanks").addEventListener("change", () => this.redraw());
  }

  show(from, span) {
    span = Math.min(Math.max(span, 1000), this.end - this.start);
    this.from = Math.min(Math.max(from, this.start), this.end - span);
    this.to = this.from + span;
    this.redraw();
  }

  redraw() {
    delete document.body.dataset.ready;
    const drawing = this.drawing = this.drawing.then(async () => {
      if (this.drawing !== drawing) return;
      for (const { button, span } of this.buttons) button.setAttribute("aria-pressed", span === this.to - this.from);
      if (this.signals) await this.drawSeries();
      if (this.layers) await this.drawLayers();
      if (this.drawing === drawing) document.body.dataset.ready = "";
    });
  }

  timeAxis() {
    const year = data.hasYear || this.end - this.start > 366 * DAY ? " %Y" : "";
    const stop = (from, to, value) => ({ dtickrange: [from, to], value });
    return {
      ...GRID, type: "date", range: [stamp(this.from), stamp(this.to)], showline: true,
      hoverformat: `%-d %b${year} %H:%M${this.signals?.step % MINUTE ? ":%S" : ""}`,
      tickformatstops: [
        stop(null, MINUTE - 1, `%H:%M:%S\n%-d %b${year}`), stop(MINUTE, DAY - 1, `%H:%M\n%-d %b${year}`),
        stop(DAY, 27 * DAY, `%-d %b${year}`), stop(28 * DAY, null, `%b${year}`),
      ],
    };
  }

  async plot(id, traces, height, more) {
    const chart = element(id), isNew = !chart.on;
    const margin = { l: 64, r: 16, t: 28, b: 48, autoexpand: false };
    await Plotly.react(chart, traces, layout(height, { margin, ...more }), { ...CONFIG, doubleClick: false });
    if (!isNew) return;
    chart.on("plotly_doubleclick", () => this.show(this.start, Infinity));
    chart.on("plotly_relayout", (change) => {
      if (!Object.keys(change).some((key) => key.startsWith("xaxis.range"))) return;
      const [from, to] = chart.layout.xaxis.range.map(instant);
      this.show(from, to - from);
    });
  }

  async drawSeries() {
    const table = this.signals, shown = table.columns.filter(({ box }) => box.checked);
    await Promise.all(shown.map((column) => table.unpack(column)));
    const { size, rows } = table.buckets(this.from, this.to);
    const x = rows.map((row) => stamp(table.edges[row]));
    const units = [...new Set(shown.map(({ unit }) => unit))], axes = {}, bands = [], lines = [];
    const share = 1 / units.length;
    units.forEach((unit, index) => {
      const domain = [1 - (index + 1) * share + 0.1 * share * (index < units.length - 1), 1 - index * share];
      axes[`yaxis${index ? index + 1 : ""}`] = { ...GRID, domain: domain.map((end) => Math.max(end, 0)), title: { text: text(unit) }, fixedrange: true };
    });
    for (const column of table.columns) if (!column.box.checked) column.colour = undefined;
    for (const column of shown) {
      const uses = COLOURS.map((colour) => shown.filter((each) => each.colour === colour).length);
      column.box.style.accentColor = column.colour ??= COLOURS[uses.indexOf(Math.min(...uses))];
      const { mean, low, high } = table.summarise(column, rows), panel = units.indexOf(column.unit);
      const trace = (values, width, more) => ({
        x, y: [...values, values.at(-1)], yaxis: `y${panel ? panel + 1 : ""}`, mode: "lines",
        line: { color: column.colour, width, shape: size > 1 ? "linear" : "hv" }, ...more,
      });
      if (size > 1) {
        bands.push(trace(low, 0, { hoverinfo: "skip" }));
        bands.push(trace(high, 0, { hoverinfo: "skip", fill: "tonexty", fillcolor: `${column.colour}26` }));
      }
      lines.push(trace(mean, 1.4, { name: text(column.name), yhoverformat: ",.4~r" }));
    }
    element("resolution").textContent = `The lines show means over ${spanText(size * table.step)}${size > 1 ? ", and the bands the range within each" : ""}.`;
    await this.plot("series", [...bands, ...lines], 90 + Math.max(170 * units.length, 300), {
      ...axes, xaxis: { ...this.timeAxis(), anchor: `y${units.length > 1 ? units.length : ""}` },
      showlegend: false, hovermode: "x unified", hoversubplots: "axis", hoverlabel: { namelength: -1 },
    });
  }

  async drawLayers() {
    const table = this.layers, { first, count, unit } = table.tanks[element("tanks").selectedIndex];
    const columns = table.columns.slice(first, first + count).reverse();
    await Promise.all(columns.map((column) => table.unpack(column)));
    const { size, rows } = table.buckets(this.from, this.to);
    element("layer-resolution").textContent = `Each stripe is ${spanText(size * table.step)} wide, from readings ${spanText(table.step / table.merged)} apart.`;
    await this.plot("layers", [{
      type: "heatmap", x: rows.map((row) => stamp(table.edges[row])),
      y: Array.from({ length: count + 1 }, (_, edge) => edge / count),
      z: columns.map((column) => table.summarise(column, rows).mean),
      zmin: Math.min(...columns.map(({ low }) => low)), zmax: Math.max(...columns.map(({ high }) => high)),
      colorscale: [[0, "#313695"], [0.25, "#74add1"], [0.5, "#ffffbf"], [0.75, "#f46d43"], [1, "#a50026"]],
      colorbar: { orientation: "h", x: 1, xanchor: "right", y: 1, yanchor: "bottom", len: 0.45, thickness: 10, outlinewidth: 0, ticklabelposition: "outside top", ticksuffix: ` ${text(unit)}`, ypad: 4 },
      hovertemplate: `%{x}<br>%{z:.1f} ${text(unit)}<extra></extra>`,
    }], 300, {
      margin: { l: 64, r: 16, t: 50, b: 48, autoexpand: false }, xaxis: this.timeAxis(),
      yaxis: { title: { text: "Share of the height" }, fixedrange: true },
    });
  }
}

(async () => {
  if (data.reportBars) await drawBars("report-bars", data.reportBars, "group");
  if (data.boundaryBars) await drawBars("boundary-bars", data.boundaryBars, "relative");
  if (data.sankey) await drawSankey(data.sankey);
  if (data.signals || data.layers) new Plotter().redraw();
  else document.body.dataset.ready = "";
})();
