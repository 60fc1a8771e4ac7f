// The map, and the panel for the chosen link. graphmap/report/network.py describes the data.
// To assistive technology and to the keyboard, the map is a list of its lines, the busiest first.

const MOST_AMOUNTS = 12, LETTER_WIDTH = 7.5, LINE_HEIGHT = 16;
/** How a label is set: its anchor, how far below its device it is, and its angle. */
const SIDES = { above: ["middle", -14, 0], below: ["middle", 15, 0], slanted: ["end", 10, -55], upright: ["end", 10, -90] };
const level = (congestion) => (congestion > 1 ? 5 : congestion > 0 ? Math.min(4, 1 + Math.floor(4 * congestion)) : 0);

/** Returns the lines in the state, the busiest first. So are the links of each. */
function linesIn(network, state) {
  const busierFirst = (a, b) => state.loads[b].congestion - state.loads[a].congestion;
  return network.lines
    .map((line) => ({ ends: line.ends.map((end) => network.devices[end]), links: [...line.links].sort(busierFirst) }))
    .sort((a, b) => busierFirst(a.links[0], b.links[0]));
}

function drawLine(network, state, line, position) {
  const [a, b] = line.ends, load = state.loads[line.links[0]];
  const ends = { x1: a.x, y1: a.y, x2: b.x, y2: b.y };
  const among = line.links.length > 1 ? `, the busiest of ${line.links.length} links` : "";
  return svg("g", { role: "option", "aria-selected": false, "data-position": position, "aria-posinset": position + 1, "aria-setsize": network.lines.length },
    svg("title", {}, `${network.links[line.links[0]].short}: ${load.figure}${among}`),
    svg("line", { class: "target", ...ends }),
    svg("line", { class: `level-${level(load.congestion)}`, ...ends }));
}

function drawDevice({ x, y, radius, isNode, label, side }) {
  const square = { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
  const mark = svg(isNode ? "circle" : "rect", { class: "device", ...(isNode ? { cx: x, cy: y, r: radius } : square) });
  const [anchor, offset, turn] = SIDES[side];
  const place = { "text-anchor": anchor, transform: `translate(${x} ${y + offset}) rotate(${turn})` };
  return label ? [mark, svg("text", place, label)] : [mark];
}

/** Writes the figures on the lines that cost money, and then on the busiest, wherever there is room. */
function drawAmounts(state, lines) {
  const loaded = lines.map((line) => [line, state.loads[line.links[0]]]).filter(([, load]) => load.congestion > 0);
  const written = [];
  for (const [{ ends: [a, b], links }, load] of loaded.sort(([, x], [, y]) => !x.cost - !y.cost)) {
    const text = load.cost && links.length === 1 ? `${load.figure} · ${load.cost} a month` : load.figure;
    const clear = ({ x, y }) => written.every((other) =>
      Math.abs(other.y - y) >= LINE_HEIGHT || Math.abs(other.x - x) > (LETTER_WIDTH * (text.length + other.text.length + 2)) / 2);
    const [low, high] = a.y > b.y ? [a, b] : [b, a];
    const along = (part) => ({ x: low.x + part * (high.x - low.x), y: low.y + part * (high.y - low.y) });
    const spot = (low.isNode && !high.isNode ? [0.16, 0.32] : [0.35, 0.62]).map(along).find(clear);
    if (spot && written.push({ ...spot, text }) === MOST_AMOUNTS) break;
  }
  return written.map(({ x, y, text }) => svg("text", { class: "amount", x, y }, text));
}

function drawMap(network, state, lines = linesIn(network, state)) {
  const map = svg("svg", { class: "map", viewBox: `0 0 ${network.width} ${network.height}` });
  const marks = svg("g", { "aria-hidden": true });
  map.style.setProperty("--scale", network.scale);
  refill(marks, [...network.devices.flatMap(drawDevice), ...drawAmounts(state, lines)]);
  refill(map, [...lines.map((line, position) => drawLine(network, state, line, position)).reverse(), marks]);
  return map;
}

function describeLink(network, state, link) {
  const { name, short, bandwidth } = network.links[link], { figure, amount, cost, users } = state.loads[link];
  const row = (tag, first, ...numbers) =>
    html("tr", {}, html(tag, {}, first), ...numbers.map((number) => html(tag, { class: "number" }, number)));
  const rows = users.map(([user, ...numbers]) => row("td", network.users[user], ...numbers));
  return [
    html("h3", {}, short),
    short === name ? "" : html("p", { class: "quiet" }, name),
    html("p", {}, `${state.name}: `, html("strong", {}, figure), bandwidth ? ` (${amount} of ${bandwidth[0]})` : " assumed",
      cost ? `. Both directions cost ${cost} a month.` : "."),
    users.length ? html("table", {}, row("th", "Whose traffic", "Load", "Share"), ...rows) : html("p", {}, "No traffic is on it."),
  ];
}

/** Brings the map to life, and returns a function that chooses a link by its number. */
function showNetwork(network) {
  const radios = [...document.getElementsByName("state")], select = byId("bundle").querySelector("select");
  let state, lines, map, link, position;

  function choose(chosen) {
    link = chosen;
    position = lines.findIndex((line) => line.links.includes(link));
    map.querySelector('[aria-selected="true"]')?.setAttribute("aria-selected", false);
    const option = filled(map.querySelector(`[data-position="${position}"]`), { id: `line-${position}`, "aria-selected": true }, []);
    map.setAttribute("aria-activedescendant", option.id);
    const { links } = lines[position];
    byId("bundle").hidden = links.length === 1;
    refill(select, links.map((each) => new Option(`${state.loads[each].figure} ${network.links[each].short}`, each, false, each === link)));
    refill(byId("link"), describeLink(network, state, link));
  }

  function step(event) {
    const [next, previous] = [position + 1, position - 1];
    const to = { ArrowDown: next, ArrowRight: next, ArrowUp: previous, ArrowLeft: previous, Home: 0, End: lines.length - 1 }[event.key];
    if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (lines[to]) choose(lines[to].links[0]);
  }

  function showState() {
    state = network.states[radios.findIndex((radio) => radio.checked)];
    lines = linesIn(network, state);
    const roles = { role: "listbox", tabindex: 0, "aria-label": `Links, the busiest first: ${state.name}`, "aria-describedby": "keys" };
    map = filled(drawMap(network, state, lines), roles, []);
    map.onkeydown = step;
    map.onclick = ({ target }) => {
      const option = target.closest("[role=option]");
      if (option) choose(lines[option.dataset.position].links[0]);
    };
    refill(byId("map"), [map]);
    choose(link ?? lines[0].links[0]);
  }

  for (const radio of radios) radio.onchange = showState;
  select.onchange = () => choose(Number(select.value));
  // Paper cannot switch, so it gets a map of each state.
  const figureOf = (each) => html("figure", {}, html("figcaption", {}, each.name), drawMap(network, each));
  addEventListener("beforeprint", () => refill(byId("printed-maps"), network.states.map(figureOf)));
  addEventListener("afterprint", () => refill(byId("printed-maps"), []));
  showState();
  return (chosen) => {
    choose(chosen);
    map.focus();
  };
}
