// A table that can be sorted and searched. Only the rows that show are elements, so a long table opens at once.
// A cell is [text, key]. The key is a number to sort by, the full name that the text shortens, or null.

const ROWS_AT_FIRST = 10, ROWS_MORE = 100, ROWS_PRINTED = 100;
const collator = new Intl.Collator("en", { numeric: true });
const keyOf = ([text, key]) => key ?? text;

function compare(first, second) {
  const [a, b] = [keyOf(first), keyOf(second)];
  if (typeof a !== typeof b) return typeof a === "number" ? 1 : -1;
  return typeof a === "number" ? a - b : collator.compare(a, b);
}

/** Returns the table's section. With `pick`, each row begins with a button that calls it with the row. */
function tableSection({ title, about, columns, rows }, pick) {
  const numeric = columns.map((_, column) => rows.some((row) => typeof row[column][1] === "number"));
  const search = html("input", { type: "search", placeholder: "Search", "aria-label": `Search: ${title}` });
  const [body, status] = [html("tbody"), html("span", { role: "status" })];
  const more = html("button", { class: "more" }, "Show more");
  const headers = columns.map((name, column) => {
    const button = html("button", {}, name);
    button.onclick = () => sortBy(column);
    return html("th", { scope: "col", class: numeric[column] ? "number" : "" }, button);
  });
  let [sorted, most] = [rows, ROWS_AT_FIRST];

  function sortBy(column) {
    const before = headers[column].getAttribute("aria-sort");
    const descending = before ? before === "ascending" : numeric[column];
    for (const header of headers) header.removeAttribute("aria-sort");
    headers[column].setAttribute("aria-sort", descending ? "descending" : "ascending");
    sorted = [...rows].sort((a, b) => compare(a[column], b[column]) * (descending ? -1 : 1));
    show();
  }

  function cellOf(row, column) {
    const [text, key] = row[column];
    const content = pick && column === 0 ? html("button", {}, text) : text;
    if (content !== text) content.onclick = () => pick(row);
    return html("td", typeof key === "string" ? { title: key } : numeric[column] ? { class: "number" } : {}, content);
  }

  function show(limit = most) {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const has = (word) => (cell) => cell.some((part) => typeof part === "string" && part.toLowerCase().includes(word));
    const found = sorted.filter((row) => words.every((word) => row.some(has(word))));
    const shown = found.slice(0, limit);
    refill(body, shown.map((row) => html("tr", {}, ...row.map((_, column) => cellOf(row, column)))));
    const counts = `${shown.length.toLocaleString("en")} of ${found.length.toLocaleString("en")}`;
    status.textContent = `Showing ${counts}${words.length ? ` that match “${search.value}”` : ""}.`;
    more.hidden = shown.length === found.length;
  }

  search.oninput = () => show();
  more.onclick = () => {
    show((most += ROWS_MORE));
    if (more.hidden) body.closest(".rows").focus({ preventScroll: true });
  };
  addEventListener("beforeprint", () => show(pick ? most : Math.max(most, ROWS_PRINTED)));
  addEventListener("afterprint", () => show());
  show();

  const table = html("table", { "aria-label": title }, html("thead", {}, html("tr", {}, ...headers)), body);
  return html("section", { "aria-label": title },
    html("div", { class: "heading" }, html("h2", {}, title), search),
    html("p", { class: "quiet about" }, about),
    html("div", { class: "rows", tabindex: -1 }, table),
    html("p", { class: "quiet" }, status, more));
}
