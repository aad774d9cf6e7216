// A fuzzymorph subject in JavaScript, with no dependencies. The protocol is in docs/protocol.md.
//
//     fuzzymorph certify --command "node morphology.mjs"
//
// To certify your own code, call it from `operators` and `logics`.
import { createInterface } from "node:readline";

// The mathematics

const logics = {
  godel: { conjunction: Math.min, implication: (a, s) => (a <= s ? 1 : s) },
  lukasiewicz: {
    conjunction: (a, t) => Math.max(0, a + t - 1),
    implication: (a, s) => Math.min(1, 1 - a + s),
  },
  nilpotent_minimum: {
    conjunction: (a, t) => (a + t > 1 ? Math.min(a, t) : 0),
    implication: (a, s) => (a <= s ? 1 : Math.max(1 - a, s)),
  },
};

// On levels 0..top the conjunction rounds up and the implication rounds down. These three logics
// then see a weight only through w = ceil(top * weight).
const chains = (top) => ({
  godel: { conjunction: Math.min, implication: (w, s) => (w <= s ? top : s) },
  lukasiewicz: {
    conjunction: (w, t) => Math.max(0, w + t - top),
    implication: (w, s) => Math.min(top, top - w + s),
  },
  nilpotent_minimum: {
    conjunction: (w, t) => (w + t > top ? Math.min(w, t) : 0),
    implication: (w, s) => (w <= s ? top : Math.max(top - w, s)),
  },
});

function levelOf(fraction, top) {
  const [numerator, denominator] = fraction.split("/").map(BigInt);
  return Number((numerator * BigInt(top) + denominator - 1n) / denominator);
}

function unravel(position, shape) {
  const index = [];
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    index[axis] = position % shape[axis];
    position = Math.floor(position / shape[axis]);
  }
  return index;
}

// Combines connective(weight, F(x + direction * offset)) over the cells that land in the image.
function sweep(data, { shape, cells }, direction, connective, combine, start) {
  return data.map((_, pixel) => {
    const x = unravel(pixel, shape);
    let best = start;
    for (const { weight, offset } of cells) {
      let source = 0;
      for (let axis = 0; axis < shape.length && source >= 0; axis++) {
        const at = x[axis] + direction * offset[axis];
        source = at < 0 || at >= shape[axis] ? -1 : source * shape[axis] + at;
      }
      if (source >= 0) best = combine(best, connective(weight, data[source]));
    }
    return best;
  });
}

const operators = {
  dilation: (data, job) => sweep(data, job, -1, job.logic.conjunction, Math.max, 0),
  erosion: (data, job) => sweep(data, job, +1, job.logic.implication, Math.min, job.top),
  opening: (data, job) => operators.dilation(operators.erosion(data, job), job),
  closing: (data, job) => operators.erosion(operators.dilation(data, job), job),
};

// The protocol

const tops = { bool: 1, uint8: 255, uint16: 65535 };

const handlers = {
  hello: () => ({
    format: "fuzzymorph-protocol",
    version: 1,
    versions: { node: process.versions.node },
    operators: Object.keys(operators),
    connectives: ["conjunction", "implication"],
    logics: Object.keys(logics),
    dtypes: [...Object.keys(tops), "float64"],
    options: ["origin"],
  }),

  operator({ operator, logic, image, element, origin = element.shape.map((n) => n >> 1) }) {
    if (image.data.some((value) => typeof value === "string")) {
      throw new RangeError("a value is not finite");
    }
    const top = tops[image.dtype];
    const weights = top ? element.fractions.map((each) => levelOf(each, top)) : element.data;
    const cells = weights.map((weight, cell) => ({
      weight,
      offset: unravel(cell, element.shape).map((index, axis) => index - origin[axis]),
    }));
    const job = { shape: image.shape, cells, top: top ?? 1, logic: (top ? chains(top) : logics)[logic] };
    return { data: operators[operator](image.data, job) };
  },

  connective: ({ connective, logic, arguments: points }) => ({
    data: points.map((point) => logics[logic][connective](...point)),
  }),
};

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  let reply;
  try {
    reply = handlers[request.type]?.(request) ?? { unsupported: "this type of request" };
  } catch (error) {
    reply = { error: String(error) };
  }
  // JSON.stringify writes each number in the fewest digits that read back exactly.
  console.log(JSON.stringify({ id: request.id, ...reply }));
}
