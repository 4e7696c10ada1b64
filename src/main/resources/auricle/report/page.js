// Unpacks the run's data and fills the page. Names are only ever set as text.
const STROKES = ["#2166d1", "#e0561b", "#1a9850", "#a23bb8", "#b8860b", "#17a2b8", "#d1225b", "#555555"];

function element(name, text = "", ...children) {
  const made = document.createElement(name);
  made.append(text, ...children);
  return made;
}

function showSummary(summary) {
  const { activation, seconds } = summary;
  const facts = {
    "Nodes": summary.nodes.toLocaleString("en"),
    "Elements": summary.elements.toLocaleString("en"),
    "Steps": summary.steps.toLocaleString("en"),
    "Ranks": `${summary.ranks}, ${summary.transport}`,
    "Activated": `${brief((100 * activation.activated_nodes) / activation.muscle_nodes)}%`,
    "Last activation": activation.last === null ? "none" : `${brief(activation.last)} ms`,
    "Phase singularities at the end": summary.phase_singularities.final,
  };
  for (const [direction, delay] of Object.entries(summary.junction_delay)) {
    if (delay !== null) facts[`Median ${direction} PMJ delay`] = `${brief(delay)} ms`;
  }
  for (const [name, value] of Object.entries(facts)) {
    byId("facts").append(element("div", "", element("dt", name), element("dd", value)));
  }
  const names = { setup: "Set-up", stepping: "Stepping", cells: "Stepping: cell models", linear: "Stepping: linear solves", output: "Stepping: output", communication: "Communication, within the above" };
  for (const [key, name] of Object.entries(names)) {
    const meter = Object.assign(element("meter"), { value: seconds[key] / Math.max(seconds.setup, seconds.stepping) });
    byId("seconds").append(element("tr", "", element("td", name), element("td", "", meter), element("td", `${seconds[key].toFixed(2)} s`)));
  }
}

function showCharts(charts) {
  for (const [section, group] of Map.groupBy(charts, (chart) => chart.section)) {
    const grid = Object.assign(element("div"), { className: "plots" });
    byId("sections").append(element("h2", section), grid);
    const holders = group.map(() => grid.appendChild(element("div")));
    group.forEach((chart, index) => {
      const lines = chart.names.map((label, line) => ({ label, stroke: STROKES[line % STROKES.length], width: 1.5 }));
      new uPlot({
        title: chart.title, width: holders[index].clientWidth, height: 240,
        scales: { x: { time: false } }, axes: [{ label: "time (ms)" }, { size: 60 }], series: [{ label: "time (ms)" }, ...lines],
      }, chart.columns, holders[index]);
    });
  }
}

const packed = new Blob([bytes(byId("data").textContent)]).stream();
const data = await new Response(packed.pipeThrough(new DecompressionStream("gzip"))).json();
showSummary(data.summary);
showCharts(data.charts);
try {
  if (data.shapes.length === 0) throw new Error("The mesh is too large to show here");
  showAnatomy(data);
} catch (failure) {
  byId("anatomy").replaceChildren(element("p", `${failure.message}. Open maps.xdmf in ParaView instead.`));
}
document.body.dataset.state = "ready";
