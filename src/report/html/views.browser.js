// Draws the page's lists. Text reaches the document as text nodes only.
/* global document, IntersectionObserver */
/* eslint no-unused-vars: ["error", { varsIgnorePattern: "^draw" }] -- filter.browser.js follows in the same script */

const FILES_AT_A_TIME = 20;
const ROWS_AT_A_TIME = 200;

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter(Boolean));
  return node;
}

function button(className, onclick, ...children) {
  return Object.assign(element("button", className, ...children), { type: "button", onclick });
}

function number(count) {
  return count.toLocaleString("en");
}

function counted(count, noun, plural = `${noun}s`) {
  return `${number(count)} ${count === 1 ? noun : plural}`;
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups];
}

/** Draws the first of the items, and more whenever the reader nears the last one drawn. */
function gradually(items, batch, draw) {
  const list = element("div", "items");
  let drawn = 0;
  const drawMore = () => {
    const nodes = items.slice(drawn, (drawn += batch)).map(draw);
    const hadFocus = document.activeElement === more;
    more.before(...nodes);
    if (hadFocus) Object.assign(nodes[0], { tabIndex: -1 }).focus();
    more.textContent = `Show more (${number(items.length - drawn)} left)`;
    observer.disconnect();
    if (drawn < items.length) observer.observe(more);
    else more.remove();
  };
  const more = button("more", drawMore);
  const observer = new IntersectionObserver((seen) => seen.at(-1).isIntersecting && drawMore(), {
    rootMargin: "600px",
  });
  list.append(more);
  drawMore();
  return list;
}

/** A card whose body is drawn when it is first opened. */
function card(heading, isOpen, drawBody) {
  const details = element("details", "card", element("summary", "", ...heading));
  const fill = () => details.open && details.children.length === 1 && details.append(drawBody());
  details.open = isOpen;
  details.addEventListener("toggle", fill);
  fill();
  return details;
}

function pathLabel({ path = "", line }) {
  const nameStart = path.lastIndexOf("/") + 1;
  const name = element("b", "", path.slice(nameStart), line && `:${line}`);
  const folder = element("span", "folder", path.slice(0, Math.max(0, nameStart - 1)));
  return Object.assign(element("span", "path", name, " ", folder), { title: path });
}

function ruleLabel(rule) {
  return element("span", "rule", rule);
}

function drawChanges(changes, isOpen) {
  const files = groupBy(changes, ({ file }) => file);
  return gradually(files, FILES_AT_A_TIME, ([file, shown]) => {
    const part = shown.length < file.changes.length ? `${number(shown.length)} of ` : "";
    const count = element("span", "count", part + counted(file.changes.length, "change"));
    return card([pathLabel(file), count], isOpen, () => diffTable(file, new Set(shown)));
  });
}

/** The whole file's diff, with each reason below the line that it is about. */
function diffTable({ hunks, changes }, shown) {
  const columns = ["line", "code", "line", "code"].map((name) => element("col", name));
  const headings = ["Line", "Before", "Line", "After"].map((name) => element("th", "", name));
  const table = element("table", "diff", element("colgroup", "", ...columns));
  table.append(element("thead", "", element("tr", "", ...headings)));
  let explained = 0;
  const explainBefore = (body, line) => {
    const from = explained;
    while (changes[explained]?.line < line) explained++;
    if (explained > from) body.append(reasonRow(changes.slice(from, explained), shown));
  };
  for (const [i, { oldStart, newStart, rows }] of hunks.entries()) {
    const body = table.appendChild(element("tbody"));
    let [oldLine, newLine] = [oldStart, newStart];
    for (const row of rows) {
      const isSame = typeof row === "string";
      const [before, after] = isSame ? [[row], [row]] : row;
      const left = cells(before, before && oldLine++, isSame ? "" : "removed", "del");
      const right = cells(after, after && newLine++, isSame ? "" : "added", "ins");
      body.append(element("tr", "", ...left, ...right));
      if (before) explainBefore(body, oldLine);
    }
    // Where other annotations take many lines, the declaration's name lies beyond the hunk.
    explainBefore(body, hunks[i + 1]?.oldStart ?? Infinity);
  }
  return table;
}

function cells(stretches, line, kind, mark) {
  if (!stretches) return [element("td", "line absent"), element("td", "code absent")];
  const parts = stretches.map((text, i) => (i % 2 === 1 ? element(mark, "", text) : text));
  return [element("td", `line ${kind}`, String(line)), element("td", `code ${kind}`, ...parts)];
}

function reasonRow(changes, shown) {
  const notes = changes.map((change) => {
    const { summary, reason, rule } = change;
    const why = reason && element("span", "why", `, because ${reason}`);
    return element(
      "li",
      shown.has(change) ? "" : "faded",
      element("span", "", summary, why),
      " ",
      ruleLabel(rule),
    );
  });
  const cell = Object.assign(element("td", "", element("ul", "", ...notes)), { colSpan: 4 });
  return element("tr", "reasons", cell);
}

function drawFindings(findings, isOpen) {
  const groups = ["error", "warning", "note"].map((level) => [
    level,
    findings.filter((it) => it.level === level),
  ]);
  return groupCards(groups, isOpen, (finding) => {
    const details = finding.details.map((detail) => element("p", "why", detail));
    return listRow(finding, element("p", "", finding.message), ...details);
  });
}

function drawSkips(skips, isOpen) {
  const groups = groupBy(skips, ({ reason }) => reason).sort(([, a], [, b]) => b.length - a.length);
  return groupCards(
    groups,
    isOpen,
    (skip) => listRow(skip, element("span", "subject", skip.subject)),
    () => "",
  );
}

function drawEntries(entries, isOpen) {
  const states = ["unplaced", "left out", "already there", "inserted"];
  const groups = states.map((state) => [state, entries.filter((entry) => entry.state === state)]);
  return groupCards(groups, isOpen, (entry) =>
    listRow(
      entry,
      element("code", "", entry.annotation),
      entry.reason && element("p", "why", `because ${entry.reason}`),
    ),
  );
}

function groupCards(groups, isOpen, drawRow, classOf = (title) => `badge ${title.replace(" ", "-")}`) {
  const filled = groups.filter(([, items]) => items.length > 0);
  return gradually(filled, FILES_AT_A_TIME, ([title, items]) => {
    const heading = [element("span", classOf(title), title), element("span", "count", number(items.length))];
    return card(heading, isOpen, () => gradually(items, ROWS_AT_A_TIME, drawRow));
  });
}

function listRow(item, ...content) {
  return element(
    "div",
    "row",
    element("div", "", ...content),
    pathLabel(item),
    item.rule && ruleLabel(item.rule),
  );
}
