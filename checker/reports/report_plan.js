// The floor plans: colours, labels, zoom and pan.

const SVG = "http://www.w3.org/2000/svg";
const LABEL_PX = 11;
const MOST_LABELS = 400;
const AREAS = ".slab, .ramp, .stair, .footing, .cap";
const POINTS = ".column, .spot";
const PRINTED_SIZE = { width: 680, height: 430 };

class Plan {
  constructor(figure, onPick) {
    this.figure = figure;
    this.name = figure.dataset.storey;
    this.svg = figure.querySelector("svg");
    const [x, y, width, height] = this.svg.getAttribute("viewBox").split(" ").map(Number);
    this.extent = { x, y, width, height };
    this.view = null; // the centre, and drawing units per pixel; null shows the whole plan
    this.target = null; // the point that the picked finding is about
    this.shapes = [...this.svg.querySelectorAll("[data-e]")].map((path) => {
      const shape = { path, plan: this, element: ELEMENTS[path.dataset.e], box: boxOf(path), status: null };
      shape.layer = path.matches(AREAS) ? 0 : path.matches(POINTS) ? 2 : 1;
      shape.element.shapes.push(shape);
      return shape;
    });
    this.listen(onPick);
  }

  /** Colour each element by its worst verdict among those that the filters let through. */
  paint(statusOf) {
    for (const shape of this.shapes) {
      shape.status = statusOf.get(shape.element) ?? null;
      if (shape.status === null) delete shape.path.dataset.status;
      else shape.path.dataset.status = STATUSES[shape.status];
    }
    this.stacked = false;
  }

  /** Columns over beams over slabs, and the worse over the better, so that no mark is hidden. */
  stack() {
    const rank = (shape) => Math.min(shape.status ?? PASS, UNKNOWN);
    const labels = this.svg.querySelector(".labels");
    const order = [...this.shapes].sort((a, b) => a.layer - b.layer || rank(b) - rank(a));
    for (const shape of order) labels.before(shape.path);
    this.stacked = true;
  }

  /** How many members are marked with each verdict. */
  marked() {
    const shapes = groupBy(this.shapes, (shape) => shape.status);
    return STATUSES.map((_, status) => new Set(shapes.get(status)?.map((shape) => shape.element.member)).size);
  }

  size() {
    const { width, height } = this.svg.getBoundingClientRect();
    return width && height ? { width, height } : PRINTED_SIZE;
  }

  fitted(box, size, margin) {
    const scale = Math.max(box.width / (size.width - margin), box.height / (size.height - margin));
    return { x: box.x + box.width / 2, y: box.y + box.height / 2, scale };
  }

  whole(size = this.size()) {
    return this.fitted(this.extent, size, 70);
  }

  /** Centre a box in what a panel, `covered` pixels high, leaves free of the plan. */
  frame(box, covered) {
    const { width, height } = this.size();
    const view = this.fitted(box, { width, height: Math.max(height - covered, 200) }, 120);
    const scale = Math.max(view.scale, Math.min(2.5, this.whole().scale));
    this.show({ x: view.x, y: view.y + (covered / 2) * scale, scale });
  }

  /** Slide the plan up, if the panel has come over the middle of a box. */
  uncover(box, covered) {
    const view = this.view ?? this.whole();
    const hidden = box.y + box.height / 2 - view.y - (this.size().height / 2 - covered - 30) * view.scale;
    this.show(hidden > 0 ? { ...view, y: view.y + hidden } : this.view);
  }

  zoom(factor, dx = 0, dy = 0) {
    const whole = this.whole();
    const { x, y, scale } = this.view ?? whole;
    const next = Math.min(Math.max(scale / factor, 0.1), whole.scale * 2);
    this.show({ x: x + dx * (scale - next), y: y + dy * (scale - next), scale: next });
  }

  show(view = this.view) {
    this.view = view;
    const size = this.size();
    this.draw(view ?? this.whole(size), size);
  }

  draw({ x, y, scale }, size) {
    if (!this.stacked) this.stack();
    const [width, height] = [size.width * scale, size.height * scale];
    const seen = { x: x - width / 2, y: y - height / 2, width, height };
    this.svg.setAttribute("viewBox", `${seen.x} ${seen.y} ${width} ${height}`);
    const layer = this.svg.querySelector(".labels");
    layer.setAttribute("transform", `translate(${seen.x} ${seen.y}) scale(${scale})`);
    const toPixels = (box) => ({
      x: (box.x - seen.x) / scale,
      y: (box.y - seen.y) / scale,
      width: box.width / scale,
      height: box.height / scale,
    });
    layer.replaceChildren(...labelsOf(this, toPixels, size));
    if (this.target) layer.append(ringAt(toPixels({ ...this.target, width: 0, height: 0 })));
  }

  listen(onPick) {
    const svg = this.svg;
    let drag = null;
    svg.onpointerdown = (event) => {
      drag = { x: event.clientX, y: event.clientY, view: this.view ?? this.whole(), moved: false };
    };
    svg.onpointermove = (event) => {
      if (!drag || !event.buttons) return;
      const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
      if (!drag.moved && Math.hypot(dx, dy) < 5) return;
      drag.moved = true;
      svg.setPointerCapture(event.pointerId);
      const { x, y, scale } = drag.view;
      this.show({ x: x - dx * scale, y: y - dy * scale, scale });
    };
    svg.onclick = (event) => {
      if (!drag?.moved) onPick(ELEMENTS[event.target.dataset.e ?? event.target.dataset.of], this);
      drag = null;
    };
    svg.onpointerover = (event) => {
      this.figure.title = ELEMENTS[event.target.dataset.e]?.member.name ?? "";
    };
    const onWheel = (event) => {
      event.preventDefault();
      const box = svg.getBoundingClientRect();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      this.zoom(Math.exp(-pixels / 400), event.clientX - box.x - box.width / 2, event.clientY - box.y - box.height / 2);
    };
    svg.addEventListener("wheel", onWheel, { passive: false });
  }
}

/** From the path's text, since a hidden plan has no layout to ask. */
function boxOf(path) {
  const numbers = path.getAttribute("d").replace(/h.*/, "").match(/-?\d+/g).map(Number);
  const points = numbers.flatMap((x, i) => (i % 2 ? [] : [{ x, y: numbers[i + 1], width: 0, height: 0 }]));
  return around(points);
}

function around(boxes) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    [left, top] = [Math.min(left, box.x), Math.min(top, box.y)];
    [right, bottom] = [Math.max(right, box.x + box.width), Math.max(bottom, box.y + box.height)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function overlap(a, b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** The names that fit without covering one another: the picked member first, then the worst. */
function labelsOf(plan, toPixels, size) {
  const screen = { x: 0, y: 0, ...size };
  const rank = (shape) => (shape.path.classList.contains("picked") ? -1 : Math.min(shape.status ?? PASS, UNKNOWN));
  const reach = (shape) => Math.max(shape.box.width, shape.box.height);
  const shapes = plan.shapes.filter((shape) => overlap(toPixels(shape.box), screen));
  shapes.sort((a, b) => rank(a) - rank(b) || reach(b) - reach(a));
  const marks = shapes.filter((shape) => rank(shape) < UNKNOWN && shape.path.matches(POINTS));
  const [taken, labels, named] = [marks.slice(0, MOST_LABELS).map((shape) => toPixels(shape.box)), [], new Set()];
  const place = (text, box, spots, className) => {
    const spot = spots(box, text.length * LABEL_PX * 0.62 + 4).find((at) => !taken.some((other) => overlap(at, other)));
    if (!spot) return null;
    taken.push({ x: spot.x - 4, y: spot.y - 2, width: spot.width + 8, height: spot.height + 4 });
    labels.push(labelAt(text, spot, className));
    return labels.at(-1);
  };
  for (const path of plan.svg.querySelectorAll(".grid")) {
    place(path.dataset.name, toPixels(boxOf(path)), (box, length) => gridSpots(box, length, size), "axis");
  }
  for (const shape of shapes) {
    const [member, box, urgent] = [shape.element.member, toPixels(shape.box), rank(shape) < UNKNOWN];
    const text = member.name.length > 18 ? `…${member.name.slice(-14)}` : member.name;
    const small = shape.path.matches(".column, .pile") ? 7 : text.length * LABEL_PX * 0.62 + 24;
    if (labels.length >= MOST_LABELS) break;
    if (named.has(member) || (!urgent && Math.max(box.width, box.height) < small)) continue;
    const anchor = shape.path.matches(".slab") ? toPixels((shape.middle ??= middleOf(shape))) : box;
    const label = place(text, anchor, spotsFor(shape.path), urgent ? STATUSES[shape.status ?? UNKNOWN] : "");
    if (!label) continue;
    label.dataset.of = shape.path.dataset.e;
    named.add(member);
  }
  return labels;
}

/** A point on a slab, near the middle of its box: an L or a U does not cover that. */
function middleOf({ path, box }) {
  const shares = [0.5, 0.3, 0.7, 0.12, 0.88];
  const points = shares.flatMap((v) => shares.map((u) => new DOMPoint(box.x + u * box.width, box.y + v * box.height)));
  const { x, y } = points.find((point) => path.isPointInFill(point)) ?? points[0];
  return { x, y, width: 0, height: 0 };
}

function centredSpots({ x, y }, length) {
  return [-7, 7, -21].map((dy) => ({ x: x - length / 2, y: y + dy, width: length, height: LABEL_PX + 2 }));
}

function spotsFor(path) {
  if (path.matches(".slab")) return centredSpots;
  if (path.matches(".footing, .cap")) return cornerSpots;
  return path.matches(".column, .pile") ? besideSpots : memberSpots;
}

function memberSpots(box, length) {
  const high = LABEL_PX + 2;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const flat = (left, top) => ({ x: left, y: top, width: length, height: high });
  const upright = (left) => ({ x: left, y: y - length / 2, width: high, height: length, upright: true });
  if (box.width > length && box.height > 2 * high) return [flat(x - length / 2, y - high / 2)];
  if (box.height > length && box.height > 2 * box.width) return [upright(box.x - high - 1), upright(box.x + box.width + 1)];
  const [above, below] = [box.y - high - 1, box.y + box.height + 1];
  return box.width > length ? [flat(x - length / 2, above), flat(x - length / 2, below)] : besideSpots(box, length);
}

function besideSpots(box, length) {
  const height = LABEL_PX + 2;
  const tops = [box.y + box.height + 1, box.y - height - 1];
  return [box.x + box.width, box.x - length].flatMap((x) => tops.map((y) => ({ x, y, width: length, height })));
}

/** A footing's middle belongs to its column. */
function cornerSpots(box, length) {
  const spot = { x: box.x, width: length, height: LABEL_PX + 2 };
  return [box.y - spot.height, box.y + box.height].map((y) => ({ ...spot, y }));
}

/** A straight grid axis is named where it leaves the view, at the top or at the left. */
function gridSpots(box, length, size) {
  const spot = { width: length, height: LABEL_PX + 2 };
  if (box.width < 1 && box.x > 0 && box.x < size.width) return [{ ...spot, x: box.x - length / 2, y: Math.max(box.y - 14, 2) }];
  if (box.height < 1 && box.y > 0 && box.y < size.height) return [{ ...spot, x: Math.max(box.x - length, 2), y: box.y - 7 }];
  return [];
}

function ringAt({ x, y }) {
  const ring = document.createElementNS(SVG, "circle");
  for (const [name, value] of Object.entries({ cx: x, cy: y, r: 13 })) ring.setAttribute(name, value);
  return ring;
}

function labelAt(text, spot, className) {
  const label = document.createElementNS(SVG, "text");
  const turn = spot.upright ? " rotate(-90)" : "";
  label.setAttribute("transform", `translate(${spot.x + spot.width / 2} ${spot.y + spot.height / 2})${turn}`);
  label.setAttribute("class", className);
  label.textContent = text;
  return label;
}
