// The page's state: which section is open, what the filter lets through, and the totals of that.
/* global document, window, element, button, number, counted, groupBy */
/* global drawChanges, drawFindings, drawSkips, drawEntries */

const FACET_TITLES = { rule: "Rule", annotation: "Annotation", package: "Package" };
const SHORT_LIST = 12;
const byId = (id) => document.getElementById(id);

const report = JSON.parse(byId("data").textContent);
const sections = sectionsOf(report);
const state = {
  section: sections.find(({ items }) => items.length > 0) ?? sections[0],
  words: [],
  /** The chosen value of each facet. */
  chosen: new Map(),
  /** The facets that list all their values. */
  unfolded: new Set(),
};

function sectionsOf({ files, findings, entries }) {
  const inFiles = (key) =>
    files.flatMap((file) =>
      file[key].map((item) => Object.assign(item, { file, path: file.path, package: file.package })),
    );
  const changes = { title: "Changes", noun: ["change"], draw: drawChanges, items: inFiles("changes") };
  const all = [
    { ...changes, facets: ["rule", "annotation", "package"] },
    {
      title: "Findings",
      noun: ["finding"],
      draw: drawFindings,
      items: [...inFiles("findings"), ...findings],
    },
    { title: "Skipped", noun: ["skip"], draw: drawSkips, items: inFiles("skips"), isOpen: false },
    { title: "Entries", noun: ["entry", "entries"], draw: drawEntries, items: entries, facets: [] },
  ];
  return all
    .filter(({ items }) => items)
    .map((section) => ({ facets: ["rule", "package"], isOpen: true, ...section }));
}

function textOf(item) {
  const { path, rule, annotation, summary, subject, reason, level, message, details = [] } = item;
  const parts = [path, item.package, rule, annotation, summary, subject, reason, level, message, item.state];
  return (item.text ??= [...parts, ...details].join("\n").toLowerCase());
}

/** The items that pass the filter. A facet's own totals ignore its choice, so that another can be made. */
function matching({ items, facets }, ignoredFacet) {
  const choices = [...state.chosen].filter(([facet]) => facet !== ignoredFacet && facets.includes(facet));
  return items.filter(
    (item) =>
      choices.every(([facet, value]) => item[facet] === value) &&
      state.words.every((word) => textOf(item).includes(word)),
  );
}

/** A button that changes the state. Its key finds it again once the page is redrawn. */
function control(key, className, change, ...children) {
  const node = button(className, () => update(change), ...children);
  node.dataset.key = key;
  return node;
}

function update(change) {
  const { key } = document.activeElement.dataset;
  change();
  draw();
  const controls = [...document.querySelectorAll("[data-key]")];
  if (key)
    (controls.find(({ dataset }) => dataset.key === key) ?? byId("search")).focus({ preventScroll: true });
  window.scrollTo(0, Math.min(window.scrollY, document.querySelector("header").offsetHeight));
}

function draw() {
  const { section } = state;
  const items = matching(section);
  byId("tabs").replaceChildren(...sections.map(tab));
  byId("chips").replaceChildren(
    ...[...state.chosen].filter(([facet]) => section.facets.includes(facet)).map(chip),
  );
  byId("facets").replaceChildren(...section.facets.flatMap(facetList));
  byId("fold").textContent = section.isOpen ? "Collapse all" : "Expand all";
  byId("status").textContent = statusOf(section, items);
  byId("list").replaceChildren(section.draw(items, section.isOpen));
}

function statusOf({ items: all, noun }, items) {
  if (all.length === 0) return `No ${noun[1] ?? `${noun[0]}s`}.`;
  if (items.length === 0) return "Nothing here matches the filter.";
  const part = items.length < all.length ? `${number(items.length)} of ` : "";
  return `${part}${counted(all.length, ...noun)} in ${counted(new Set(items.map(({ path }) => path)).size, "file")}`;
}

function tab(section) {
  const count = element("span", "count", number(matching(section).length));
  const node = control(section.title, "", () => (state.section = section), section.title, " ", count);
  node.setAttribute("aria-current", section === state.section);
  return node;
}

function labelOf(facet, value, prefix = "") {
  if (!value) return facet === "package" ? "(no package)" : "(cast)";
  if (facet === "annotation") return `@${value.slice(value.lastIndexOf(".") + 1)}`;
  return value.slice(prefix.length);
}

function chip([facet, value]) {
  const label = labelOf(facet, value);
  const node = control(`chip ${facet}`, "chip", () => state.chosen.delete(facet), label);
  node.setAttribute("aria-label", `Stop filtering by ${label}`);
  return node;
}

function facetList(facet) {
  const totals = groupBy(matching(state.section, facet), (item) => item[facet])
    .filter(([value]) => value !== undefined)
    .sort(([, a], [, b]) => b.length - a.length);
  if (totals.length === 0) return [];
  const isUnfolded = state.unfolded.has(facet);
  const listed = totals.filter(
    ([value], i) => isUnfolded || i < SHORT_LIST || value === state.chosen.get(facet),
  );
  const values = totals.map(([value]) => value);
  const prefix = facet === "package" ? sharedPrefix(values.filter(Boolean)) : "";
  const heading = element("h2", "", FACET_TITLES[facet], " ", element("span", "", prefix && `${prefix}*`));
  const list = element("section", `facet by-${facet}`, heading);
  for (const [value, { length }] of listed) {
    const label = labelOf(facet, value, prefix);
    // Two families of annotations often have the same simple names.
    const isAmbiguous =
      facet === "annotation" && values.some((it) => it !== value && labelOf(facet, it) === label);
    const node = choice(facet, value, isAmbiguous ? `@${value}` : label, length);
    node.style.setProperty("--share", `${(100 * length) / totals[0][1].length}%`);
    list.append(node);
  }
  if (totals.length > SHORT_LIST) {
    const toggle = () => state.unfolded.delete(facet) || state.unfolded.add(facet);
    list.append(
      control(
        `all ${facet}`,
        "link",
        toggle,
        isUnfolded ? "Show fewer" : `Show all ${number(totals.length)}`,
      ),
    );
  }
  return [list];
}

function choice(facet, value, label, count) {
  const isChosen = state.chosen.get(facet) === value;
  const toggle = () => (isChosen ? state.chosen.delete(facet) : state.chosen.set(facet, value));
  const segments = label.split(/(?=\.)/).flatMap((segment) => [segment, element("wbr")]);
  const parts = [element("span", "name", ...segments), " ", element("span", "count", number(count))];
  const node = control(`${facet} ${value}`, "choice", toggle, ...parts);
  node.setAttribute("aria-pressed", isChosen);
  return Object.assign(node, { title: value });
}

/** The leading segments that all the packages have, with their dots. */
function sharedPrefix([first = "", ...others]) {
  let prefix = others.length > 0 ? first.replace(/[^.]*$/, "") : "";
  while (!others.every((name) => name.startsWith(prefix))) prefix = prefix.replace(/[^.]*\.$/, "");
  return prefix;
}

function drawHeader({ totals, mode, version }) {
  const { files, changed, changes, errors, warnings, failed, refused } = totals;
  const extent = changed > 0 ? `${counted(changes, "change")} in ${number(changed)} of` : "No changes in";
  const fate =
    mode === "write" ? "The changes are written." : "Nothing is written yet. Apply the changes with --write.";
  const badge = (level, count, noun, plural) =>
    count > 0 && element("span", `badge ${level}`, counted(count, noun, plural));
  const parts = [
    refused > 0 ? "Nothing is written, because a rule is invalid." : changed > 0 && fate,
    badge("error", errors, "error"),
    badge("warning", warnings, "warning"),
    badge("error", failed, "file failed", "files failed"),
  ];
  byId("version").textContent = version;
  byId("headline").textContent = `${extent} ${counted(files, "file")}`;
  byId("outcome").append(...parts.filter(Boolean));
}

byId("search").addEventListener("input", ({ target }) =>
  update(() => (state.words = target.value.toLowerCase().match(/\S+/g) ?? [])),
);
byId("fold").addEventListener("click", () => update(() => (state.section.isOpen = !state.section.isOpen)));
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target === byId("search")) return;
  event.preventDefault();
  byId("search").focus();
});
drawHeader(report);
draw();
