const { network, tables } = JSON.parse(byId("data").textContent);
byId("tables").append(...tables.map((table) => tableSection(table)));

if (network.links.length) {
  const choose = showNetwork(network), { links, states } = network;
  const rows = new Map(links.map(({ name, short, bandwidth }, link) => [
    [[short, name], ...(bandwidth ? [bandwidth] : []), ...states.map(({ loads }) => [loads[link].figure, loads[link].congestion])],
    link,
  ]));
  const table = {
    title: "Links",
    about: "The same figures as on the map. Choose a link to see whose traffic is on it.",
    columns: ["Link", ...(links[0].bandwidth ? ["Bandwidth"] : []), ...states.map((state) => state.name)],
    rows: [...rows.keys()].sort((a, b) => compare(b.at(-states.length), a.at(-states.length))),
  };
  byId("tables").append(tableSection(table, (row) => choose(rows.get(row))));
}
