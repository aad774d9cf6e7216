"use strict";
// What opens in the dialog. Everything from the atlas is added as text, never as markup.
const atlas = JSON.parse(document.getElementById("atlas").textContent);
const INTERVAL = "[0, 1]";
const cells = atlas.cells.map(cell => JSON.parse(cell));
const laws = new Map(atlas.laws.map((law, index) => [law.id, {...law, index}]));
const dialog = document.querySelector("dialog");

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat(Infinity).filter(child => child));
  return element;
}

const note = (...text) => make("p", {className: "muted"}, text);
const link = (label, onclick, title = label) =>
  make("button", {className: "link", type: "button", title, onclick}, label);
const kindOf = cell => cell.verdict === "holds" ? cell.evidence : cell.verdict;
const cellOf = (logic, domain, law) => cells[logic.verdicts[domain][law.index]];
const figure = (caption, ...content) => make("figure", {}, make("figcaption", {}, caption), content);

function show(heading, ...content) {
  document.getElementById("details").replaceChildren(
    make("div", {}, make("h2", {id: "heading"}, heading), content));
  if (!dialog.open) dialog.showModal();
  dialog.scrollTop = 0;
}
dialog.addEventListener("click", event => {
  const box = dialog.getBoundingClientRect(), {clientX: x, clientY: y} = event;
  const outside = x < box.left || x > box.right || y < box.top || y > box.bottom;
  if (event.target === dialog && outside) dialog.close();
});

function markButton(name, domain, law, cell, changed = false) {
  const kind = kindOf(cell), [mark, meaning] = atlas.marks[kind];
  return make("button", {
    className: `mark ${kind}${changed ? " changed" : ""}`,
    title: `${name}, ${law.id} on ${domain}: ${meaning}`,
    onclick: () => showCell(name, domain, law, cell),
  }, mark);
}

function atlasMark(logic, domain, law) {
  const changed = [logic.lost, logic.gained].some(ids => ids[domain]?.includes(law.id));
  return markButton(logic.name, domain, law, cellOf(logic, domain, law), changed);
}

// A level or a fraction as a share of the top; NaN for an irrational value or a truth.
function share(value, domain) {
  if (typeof value === "number") return domain === INTERVAL ? value : value / domain.slice(3);
  const [numerator, denominator = 1] = String(value).split("/");
  return numerator / denominator;
}

function pixels(array, domain, flag, at = []) {
  if (Array.isArray(array[0]?.[0])) {
    return array.map((plane, index) => pixels(plane, domain, flag, [...at, index]));
  }
  const flat = !Array.isArray(array[0]);
  return make("table", {className: "pixels"}, (flat ? [array] : array).map((row, y) =>
    make("tr", {}, row.map((value, x) => {
      const cell = make("td", {className: flag(flat ? [x] : [...at, y, x])}, String(value));
      const grey = share(value, domain);
      if (grey >= 0 && grey <= 1) {
        cell.style.background = `hsl(0 0% ${100 * grey}%)`;
        cell.style.color = grey < 0.48 ? "#fff" : "#000";
      }
      return cell;
    }))));
}

const pick = (array, index) => index.reduce((part, at) => part?.[at], array);
const isOrigin = (array, index) =>
  index.every((at, axis) => at === pick(array, index.slice(0, axis)).length >> 1);

function witnessParts(witness, domain) {
  const {left, relation, right} = witness, kinds = laws.get(witness.law)?.inputs ?? {};
  const drawn = (value, flag) =>
    Array.isArray(value) ? pixels(value, domain, flag) : make("code", {}, String(value));
  const breach = index => {
    const [first, second] = [left, right].map(side => pick(side, index));
    const broken = relation === "=" ? first !== second : share(first, domain) > share(second, domain);
    return broken ? "wrong" : "";
  };
  const inputs = Object.entries(witness.inputs).map(([name, value]) => figure(
    kinds[name] ? `${name}, ${kinds[name]}` : name,
    drawn(value, index => kinds[name]?.includes("element") && isOrigin(value, index) ? "origin" : "")));
  return [
    make("h3", {}, "Witness"),
    make("p", {}, "This is false: ", make("code", {}, witness.claim)),
    make("div", {className: "figures"}, inputs),
    make("div", {className: "figures"},
      figure("left side", drawn(left, breach)), figure("right side", drawn(right, breach))),
    Array.isArray(left) && note("An element's origin is underlined. Pixels that break the law are framed."),
  ];
}

function proofChain(step) {
  if (!step.theorem) return [];
  const theorem = atlas.theorems[step.theorem];
  return [
    make("p", {}, "By ", make("strong", {}, step.theorem), `: ${theorem.statement} `,
      make("span", {className: "muted"}, `(${theorem.source})`)),
    make("ul", {className: "chain"}, step.premises.map(premise => make("li", {},
      make("p", {},
        premise.evidence in atlas.marks
          ? make("span", {className: `mark ${premise.evidence}`, title: premise.evidence},
            atlas.marks[premise.evidence][0])
          : `${premise.evidence}:`, " ",
        make("code", {}, premise.claim), " ", laws.get(premise.claim)?.statement),
      proofChain(premise)))),
  ];
}

function showCell(name, domain, law, cell) {
  const kind = kindOf(cell), logic = atlas.logics.find(row => row.name === name);
  const reason = ["unknown", "not_applicable"].includes(kind) ? `: ${cell.evidence}` : "";
  show(`${law.id} on ${domain}`,
    make("p", {}, "For ", logic ? link(name, () => showLogic(logic)) : make("code", {}, name)),
    make("p", {}, law.statement),
    make("p", {className: `verdict ${kind}`}, atlas.marks[kind][1] + reason),
    cell.witness && witnessParts(cell.witness, domain),
    cell.theorem && [make("h3", {}, "Proof chain"), proofChain(cell)],
    cell.note && note(cell.note),
    cell.samples && note(`It was tried on ${cell.samples} exact samples.`),
    logic && atlas.domains.length > 1 && make("div", {className: "figures"},
      atlas.domains.map(other => figure(other, atlasMark(logic, other, law)))));
}

function showLaw(law, domain) {
  const counts = new Map();
  for (const logic of atlas.logics) {
    const kind = kindOf(cellOf(logic, domain, law));
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  show(law.id, make("p", {}, law.statement), note(`Source: ${law.source}`),
    make("h3", {}, `On ${domain}`),
    make("ul", {}, [...counts].map(([kind, count]) =>
      make("li", {}, `${count} × ${atlas.marks[kind][1]}`))));
}

// From dark blue to yellow, rising in lightness.
const RAMP = [[24, 22, 84], [44, 104, 150], [52, 176, 134], [250, 232, 70]];
function colour(value) {
  const position = value * (RAMP.length - 1), low = Math.min(Math.floor(position), RAMP.length - 2);
  return `rgb(${RAMP[low].map((from, i) => from + (RAMP[low + 1][i] - from) * (position - low))})`;
}

function heatMap(title, rows) {
  const steps = rows.length - 1, caption = make("span", {}, title);
  const canvas = make("canvas", {width: steps + 1, height: steps + 1, role: "img", ariaLabel: title});
  const context = canvas.getContext("2d");
  rows.forEach((row, a) => row.forEach((value, t) => {
    context.fillStyle = value === null ? "#f0f" : colour(value / 1000);
    context.fillRect(t, steps - a, 1, 1);
  }));
  canvas.onpointermove = event => {
    const step = offset =>
      Math.max(0, Math.min(steps, Math.floor(offset / canvas.clientWidth * (steps + 1))));
    const a = steps - step(event.offsetY), t = step(event.offsetX), value = rows[a][t];
    const outcome = value === null ? "is undefined" : `≈ ${value / 1000}`;
    caption.textContent = `${title[0]}(${a}/${steps}, ${t}/${steps}) ${outcome}`;
  };
  canvas.onpointerleave = () => caption.textContent = title;
  const axis = (direction, name) =>
    make("div", {className: `axis ${direction}`}, ["0", name, "1"].map(text => make("span", {}, text)));
  return figure(caption,
    make("div", {className: "plot"}, axis("up", "a"), canvas, axis("across", title.at(-2))));
}

function formulaRows(title, cases) {
  return (cases ?? [["no formula short enough to show", ""]]).map(([value, condition], index) =>
    make("tr", {},
      make("td", {}, index === 0 && make("code", {}, `${title} =`)),
      make("td", {}, make("code", {}, value)),
      make("td", {className: "muted"},
        condition ? `${index ? "else if" : "if"} ${condition}` : index > 0 && "otherwise")));
}

function showLogic(logic) {
  const {description} = logic, scale = make("span", {className: "scale"});
  scale.style.background = `linear-gradient(to right, ${RAMP.map(rgb => `rgb(${rgb})`)})`;
  const changes = (verb, byChain) => atlas.domains.filter(chain => byChain[chain]?.length).map(chain =>
    make("p", {}, `On ${chain} it ${verb}: `, byChain[chain].map((id, index) => [
      index > 0 && ", ",
      link(id, () => showCell(logic.name, chain, laws.get(id), cellOf(logic, chain, laws.get(id)))),
    ])));
  const discretised = [...changes("loses", logic.lost), ...changes("gains", logic.gained)];
  show(logic.name,
    description && [
      description.about && note(description.about),
      make("table", {className: "cases"},
        Object.entries(description.formulas).map(entry => formulaRows(...entry))),
      make("div", {className: "figures"}, Object.entries(description.maps).map(entry => heatMap(...entry))),
      note("0 ", scale, " 1"),
    ],
    discretised.length > 0 && [make("h3", {}, "What discretising changes"), discretised],
    description?.built_in && make("pre", {}, `fuzzymorph laws '${logic.name}'`));
}
