// The three views: the table, what discretising loses, and the verdicts along a parameter.
const filters = document.getElementById("filters");
const CERTAIN = ["proved", "exhaustive", "derived"];

// "Gödel, t-norm" matches anything that holds "godel" or "t_norm".
const plain = text => text.normalize("NFD").toLowerCase().replaceAll("ł", "l").replace(/[\p{M}\s_-]/gu, "");
function matcher(query) {
  // A comma inside parentheses is part of a name.
  const parts = (query.includes("(") ? [query] : query.split(",")).map(plain).filter(part => part);
  return text => parts.length === 0 || parts.some(part => plain(text).includes(part));
}

function keeps(logic, domain, shown) {
  const kinds = shown.map(law => kindOf(cellOf(logic, domain, law)));
  const changed = [...logic.lost[domain] ?? [], ...logic.gained[domain] ?? []];
  switch (filters.rows.value) {
    case "holds": return kinds.every(kind => CERTAIN.includes(kind));
    case "fails": return kinds.includes("fails");
    case "open": return kinds.includes("sampled") || kinds.includes("unknown");
    case "changed": return shown.some(law => changed.includes(law.id));
    default: return true;
  }
}

function table(className, headings, rows) {
  return make("table", {className},
    make("thead", {}, make("tr", {}, headings)),
    make("tbody", {}, rows.map(([label, ...rest]) =>
      make("tr", {}, make("th", {scope: "row"}, label), rest))));
}
const heading = (content, className = "") => make("th", {scope: "col", className}, content);

function drawMatrix() {
  const domain = filters.domain.value, topic = filters.topic.value;
  const lawMatches = matcher(filters.laws.value), logicMatches = matcher(filters.logics.value);
  const shown = [...laws.values()].filter(law => (!topic || law.group === topic) && lawMatches(law.id)
    && atlas.logics.some(logic => cellOf(logic, domain, law).verdict !== "not_applicable"));
  const logics = atlas.logics.filter(logic => logicMatches(logic.name) && keeps(logic, domain, shown));
  const gap = index => index > 0 && shown[index].group !== shown[index - 1].group ? "first-of-topic" : "";
  document.getElementById("shown").textContent =
    `${logics.length} of ${atlas.logics.length} logics, ${shown.length} of ${laws.size} laws`;
  document.getElementById("matrix").replaceChildren(shown.length === 0 || logics.length === 0
    ? note("Nothing matches these filters.")
    : table("matrix",
      [heading("Logic"), shown.map((law, index) =>
        heading(link(law.id, () => showLaw(law, domain), law.statement), gap(index)))],
      logics.map(logic => [
        link(logic.name, () => showLogic(logic)),
        shown.map((law, index) => make("td", {className: gap(index)}, atlasMark(logic, domain, law))),
      ])));
  document.querySelector("#matrix thead")?.prepend(make("tr", {className: "topics"}, make("td", {}),
    [...new Set(shown.map(law => law.group))].map((group, index) => make("th", {
      scope: "colgroup",
      className: index ? "first-of-topic" : "",
      colSpan: shown.filter(law => law.group === group).length,
    }, group))));
}

function drawLosses() {
  const chains = atlas.domains.filter(domain => domain !== INTERVAL);
  const losers = (law, chain) => atlas.logics.filter(logic => logic.lost[chain]?.includes(law.id));
  const list = (law, chain) => show(`${law.id} is lost on ${chain}`, make("p", {}, law.statement),
    make("ul", {}, losers(law, chain).map(logic => make("li", {},
      link(logic.name, () => showCell(logic.name, chain, law, cellOf(logic, chain, law)))))));
  const lost = [...laws.values()].filter(law => chains.some(chain => losers(law, chain).length));
  const holders = law =>
    atlas.logics.filter(logic => CERTAIN.includes(kindOf(cellOf(logic, INTERVAL, law))));
  document.getElementById("lost").append(lost.length === 0 ? note("Nothing in this atlas is lost.") : table("",
    [heading("Law"), heading(`Hold on ${INTERVAL}`, "number"),
      chains.map(chain => heading(`Lost on ${chain}`, "number"))],
    lost.map(law => [
      link(law.id, () => showLaw(law, INTERVAL), law.statement),
      make("td", {className: "number"}, String(holders(law).length)),
      chains.map(chain => {
        const count = losers(law, chain).length;
        return make("td", {className: "number"}, count ? link(String(count), () => list(law, chain)) : "0");
      }),
    ])));
}

function drawSweep(family) {
  const proved = family.proved_for_range;
  return make("div", {className: "scroll"},
    make("h2", {}, family.name),
    family.changing.length === 0
      ? note(`No verdict changes over ${family.sweep.map(step => step.value).join(", ")}.`)
      : table("matrix", [heading(family.parameter), family.sweep.map(step => heading(step.value))],
        family.changing.map(id => laws.get(id)).map(law => [
          link(law.id, () => showLaw(law, INTERVAL), law.statement),
          family.sweep.map(step =>
            make("td", {}, markButton(step.logic, INTERVAL, law, cells[step.verdicts[law.index]]))),
        ])),
    "note" in family && note(`On the whole range: ${family.note}.`),
    proved.length > 0 && make("details", {},
      make("summary", {}, `Laws proved for all ${family.range}: ${proved.length}`), note(proved.join(", "))));
}

function showView() {
  const views = [...document.querySelectorAll("[data-view]")];
  const current = views.find(view => `#${view.dataset.view}` === location.hash) ?? views[0];
  for (const view of views) view.hidden = view !== current;
  for (const tab of document.querySelectorAll("nav a")) {
    tab.ariaCurrent = String(tab.hash === `#${current.dataset.view}`);
  }
}

filters.topic.append(...[...new Set(atlas.laws.map(law => law.group))].map(group => new Option(group)));
filters.addEventListener("input", drawMatrix);
filters.addEventListener("submit", event => event.preventDefault());
addEventListener("hashchange", showView);
drawMatrix();
drawLosses();
document.getElementById("sweeps").append(
  ...atlas.families.length ? atlas.families.map(drawSweep) : [note("This atlas has no families.")]);
showView();
