// Lets the reader drag the free points of each <figure class="porism">.
// A figure is a straight-line program (see live.rs), which is run again for each position of the pointer.
(() => {
  "use strict";
  const add = (a, b, k = 1) => [a[0] + k * b[0], a[1] + k * b[1]];
  const sub = (a, b) => add(a, b, -1);
  const scale = (a, k) => [k * a[0], k * a[1]];
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
  const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
  const unit = (a) => scale(a, 1 / Math.hypot(...a));
  const distance = (a, b) => Math.hypot(...sub(a, b));
  const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
  const over = (a, b) => scale(times(a, [b[0], -b[1]]), 1 / dot(b, b));
  const polar = (angle) => [Math.cos(angle), Math.sin(angle)];
  const angleTo = (a, b) => Math.atan2(cross(a, b), dot(a, b));
  const range = (count) => [...Array(count).keys()];
  const NOISE = 1e-11;

  // The arithmetic: a state is the parameters `p` and the branches `b`, and gives the values `v` of all wires.

  function run(model, { p, b }) {
    const v = new Float64Array(model.gates.length);
    model.gates.forEach(([gate, i, j, k], wire) => {
      switch (gate) {
        case "constant":
          return (v[wire] = i);
        case "parameter":
          return (v[wire] = p[i]);
        case "branch":
          return (v[wire] = b[i] ? 1 : -1);
        case "+":
          return (v[wire] = v[i] + v[j]);
        case "-":
          return (v[wire] = v[i] - v[j]);
        case "*":
          return (v[wire] = v[i] * v[j]);
        case "/":
          return (v[wire] = v[i] / v[j]);
        case "neg":
          return (v[wire] = -v[i]);
        case "sqrt":
          return (v[wire] = v[i] < 0 && v[i] > -1e-8 ? 0 : Math.sqrt(v[i]));
        case "abs":
          return (v[wire] = Math.abs(v[i]));
        case "sign":
          return (v[wire] = Math.abs(v[i]) < NOISE ? 0 : Math.sign(v[i]));
        case "third":
          return (v[wire] = 1 / Math.tan(Math.atan2(1, v[i]) / 3));
        case "ifZero":
          return (v[wire] = Math.abs(v[i]) < NOISE ? v[j] : v[k]);
      }
    });
    return v;
  }

  function holds([kind, operand], v) {
    switch (kind) {
      case "all":
        return operand.every((part) => holds(part, v));
      case "any":
        return operand.some((part) => holds(part, v));
      case "=":
        return Math.abs(v[operand]) < 1e-8;
      case "!=":
        return Math.abs(v[operand]) > 0;
      case ">":
        return v[operand] > 0;
      case ">=":
        return v[operand] > -1e-8;
    }
  }

  // Moves the parameters, each by its weight, onto the stated equations: Newton steps of least length.
  function solve(model, state, weights) {
    const inner = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
    for (let round = 0; model.equations.length > 0; round++) {
      const v = run(model, state);
      const sizes = state.p.map((x, i) => weights[i] * Math.max(1, Math.abs(x)));
      const nudged = sizes.map((size, i) => run(model, { ...state, p: state.p.with(i, state.p[i] + 1e-7 * size) }));
      const rows = [];
      let stuck = false;
      for (const wire of model.equations) {
        let row = nudged.map((w) => (w[wire] - v[wire]) * 1e7);
        let rest = v[wire];
        const length = Math.hypot(...row);
        for (const [earlier, part] of rows) {
          const overlap = inner(earlier, row);
          [row, rest] = [row.map((x, i) => x - overlap * earlier[i]), rest - overlap * part];
        }
        const left = Math.hypot(...row);
        if (left > 1e-5 * length && (length > 1e-6 || Math.abs(rest) > NOISE))
          rows.push([row.map((x) => x / left), rest / left]);
        else stuck ||= !(Math.abs(v[wire]) <= 1e-8 * Math.max(1, length));
      }
      if (rows.every(([, part]) => Math.abs(part) < 1e-10)) return !stuck;
      if (round === 40) return false;
      state.p = state.p.map((x, i) => x - sizes[i] * rows.reduce((sum, [row, part]) => sum + row[i] * part, 0));
    }
    return true;
  }

  // The steps of one figure on the page, in pixels with y upwards.
  function placed(model, v) {
    const { mirror, turn, shift } = model.map;
    const flip = ([x, y]) => [x, mirror ? -y : y];
    const own = (step) => model.steps[step].map((wire) => v[wire]);
    const point = (step) => add(times(flip(own(step)), turn), shift);
    return {
      own,
      point,
      back: (at) => flip(over(sub(at, shift), turn)),
      direction: (line) => unit(times(flip(own(line).slice(2)), turn)),
      radius: (circle) => Math.sqrt(own(circle)[2] * dot(turn, turn)),
    };
  }

  // The drawing, which follows ink.rs.

  function element(parent, tag, attributes, text) {
    const made = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
    if (text) made.textContent = text;
    return made;
  }

  function canvas(group, { frame, style }) {
    const at = ([x, y]) => [x - frame.low[0], frame.high[1] - y];
    const colour = (tone, kind = "line") => `rgb(${style.tones[tone][kind]})`;
    const pen = (tone, kind = "width") => ({
      fill: "none",
      stroke: colour(tone),
      "stroke-width": style.tones[tone][kind],
    });
    const shape = (tag, numbers, attributes) =>
      numbers.flat().every(Number.isFinite) && element(group, tag, attributes);
    const disc = (center, r, more) =>
      shape("circle", [center, r], { cx: at(center)[0], cy: at(center)[1], r, ...more });
    return {
      path: (points, tone, kind) => shape("polyline", points, { points: points.map(at).join(" "), ...pen(tone, kind) }),
      chords: (all, tone) =>
        shape("path", all.flat(), { d: all.map(([a, b]) => `M${at(a)}L${at(b)}`).join(""), ...pen(tone) }),
      circle: (center, r, tone, dashed) =>
        disc(center, r, { ...pen(tone), "stroke-dasharray": dashed ? style.dash : "none" }),
      tint: (points, tone) =>
        shape("polygon", points, { points: points.map(at).join(" "), fill: colour(tone), opacity: style.tint }),
      dot: (center, tone) => disc(center, style.tones[tone].dot, { fill: colour(tone, "solid") }),
      text(center, { runs }, tone) {
        for (const { text, start, width, size, italic, leads } of center.every(Number.isFinite) ? runs : []) {
          const [x, y] = at(add(add(center, start), [leads ? width : 0, 0]));
          const font = { "font-family": style.font, "font-size": size, "font-style": italic ? "italic" : "normal" };
          element(
            group,
            "text",
            { x, y, "text-anchor": leads ? "end" : "start", fill: colour(tone, "solid"), ...font },
            text,
          );
        }
      },
    };
  }

  // The marks that are true of this figure. An angle whose arm has swung round is marked on its other side.
  function trueMarks(marks, on) {
    const sized = marks.map((mark) => {
      if (mark.ends) {
        const [a, b] = mark.ends.map(on.point);
        return { ...mark, size: mark.kind === "Ticks" ? distance(a, b) : Math.atan((b[1] - a[1]) / (b[0] - a[0])) };
      }
      const sides = mark.arms.map(([line, sign]) => scale(on.direction(line), sign));
      return { ...mark, sides, size: Math.abs(angleTo(...sides)) };
    });
    const same = (a, b) => Math.abs(a - b) < 1e-4;
    const kin = (mark) =>
      sized.filter((other) => other !== mark && other.kind === mark.kind && other.count === mark.count);
    for (const mark of sized.filter((mark) => mark.kind === "Arcs" && mark.count > 0).reverse()) {
      if (
        kin(mark).some((other) => sized.indexOf(other) < sized.indexOf(mark) && same(mark.size + other.size, Math.PI))
      ) {
        Object.assign(mark, { sides: [mark.sides[0], scale(mark.sides[1], -1)], size: Math.PI - mark.size });
      }
    }
    const isTrue = (mark) =>
      mark.kind === "Right"
        ? same(mark.size, Math.PI / 2)
        : mark.count === 0 || kin(mark).some((other) => same(mark.size, other.size));
    return sized.map((mark) => ({ ...mark, shown: isTrue(mark) }));
  }

  function paintMark({ kind, vertex, sides, side, radius, count, ends, part, tone }, on, paper) {
    const path = (points) => paper.path(points, tone, "mark");
    if (kind === "Right") {
      const [at, [u, v]] = [on.point(vertex), sides];
      path([add(at, u, side), add(at, add(u, v), side), add(at, v, side)]);
    } else if (kind === "Arcs") {
      const at = on.point(vertex);
      const arc = (r) => range(17).map((i) => add(at, times(sides[0], polar((angleTo(...sides) * i) / 16)), r));
      if (count === 0 || tone === "Goal") paper.tint([at, ...arc(radius)], tone);
      range(count).forEach((i) => path(arc(radius + 3 * i)));
    } else {
      const [a, b] = ends.map(on.point);
      const along = unit(sub(b, a));
      for (const i of range(count)) {
        const at = add(add(a, sub(b, a), part), along, (i - (count - 1) / 2) * (kind === "Ticks" ? 3.4 : 5.1));
        const corners =
          kind === "Ticks"
            ? [
                [0, 5],
                [0, -5],
              ]
            : [
                [-3, 5],
                [3, 0],
                [-3, -5],
              ];
        path(corners.map((corner) => add(at, times(corner, along))));
      }
    }
  }

  // A curve that moves with the figure, by marching squares.
  function paintTrace({ frame, symbols, terms }, model, on, paper) {
    const [origin, end] = frame
      ? frame.map(on.own)
      : [
          [0, 0],
          [1, 0],
        ];
    const local = (at) => over(sub(at, origin), model.unitFrame ? sub(end, origin) : unit(sub(end, origin)));
    const held = symbols.map(([step, axis]) => (axis === undefined ? on.own(step)[0] : local(on.own(step))[axis]));
    const table = [];
    for (const [coefficient, [i = 0, j = 0, ...powers]] of terms) {
      (table[i] ??= [])[j] = (table[i][j] ?? 0) + powers.reduce((c, power, k) => c * held[k] ** power, coefficient);
    }
    const horner = (list, x, value) => Array.from(list ?? []).reduceRight((sum, entry) => sum * x + value(entry), 0);
    const corner = (i, j) => add(model.frame.low, [i, j], 3);
    const [columns, rows] = sub(model.frame.high, model.frame.low).map((side) => range(Math.ceil(side / 3) + 1));
    const values = columns.map((i) =>
      rows.map((j) => {
        const [x, y] = local(on.back(corner(i, j)));
        return horner(table, x, (row) => horner(row, y, (c) => c ?? 0));
      }),
    );
    const chords = [];
    for (const i of columns.slice(1)) {
      for (const j of rows.slice(1)) {
        const square = [
          [i - 1, j - 1],
          [i, j - 1],
          [i, j],
          [i - 1, j],
        ];
        const zeros = square.flatMap((a, k) => {
          const b = square[(k + 1) % 4];
          const [f, g] = [values[a[0]][a[1]], values[b[0]][b[1]]];
          return f < 0 === g < 0 ? [] : [corner(...add(a, sub(b, a), f / (f - g)))];
        });
        while (zeros.length > 1) chords.push(zeros.splice(0, 2));
      }
    }
    paper.chords(chords, "Trace");
  }

  function paintFamily({ step, parameter, held, values }, model, state, paper) {
    for (const value of values) {
      const member = { ...state, p: state.p.with(parameter, value) };
      if (
        !solve(
          model,
          member,
          held.map((stays) => (stays ? 0 : 1)),
        )
      )
        continue;
      const on = placed(model, run(model, member));
      if (model.steps[step].length === 3) paper.circle(on.point(step), on.radius(step), "Member");
      else
        paper.path(
          [-1e4, 1e4].map((t) => add(on.point(step), on.direction(step), t)),
          "Member",
        );
    }
  }

  function anchorOf({ kind, ends, part, circle, direction, line, from, distance, mark }, marks, on) {
    if (kind === "Between") return add(on.point(ends[0]), sub(on.point(ends[1]), on.point(ends[0])), part);
    if (kind === "Rim") return add(on.point(circle), direction, on.radius(circle));
    if (kind === "Along") return add(on.point(from), on.direction(line), distance);
    return add(on.point(marks[mark].vertex), unit(add(...marks[mark].sides)), distance);
  }

  function paint(model, state, group) {
    group.replaceChildren();
    const [paper, on, { sketch }] = [canvas(group, model), placed(model, run(model, state)), model];
    if (model.family) paintFamily(model.family, model, state, paper);
    sketch.shades.forEach((polygon) => paper.tint(polygon.map(on.point), "Goal"));
    model.still.forEach(({ points, at, text, tone }) =>
      points ? paper.path(points, tone) : paper.text(at, text, tone),
    );
    model.traces.forEach((trace) => paintTrace(trace, model, on, paper));
    for (const { circle, tone, dashed } of sketch.rings.toReversed()) {
      paper.circle(on.point(circle), on.radius(circle), tone, dashed);
    }
    for (const { line, points, tone, overhang } of sketch.strokes.toReversed()) {
      const along = points.map((point) => dot(sub(on.point(point), on.point(line)), on.direction(line)));
      const ends = [Math.min(...along) - overhang[0], Math.max(...along) + overhang[1]];
      paper.path(
        ends.map((t) => add(on.point(line), on.direction(line), t)),
        tone,
      );
    }
    const marks = trueMarks(sketch.marks, on);
    marks.filter((mark) => mark.shown).forEach((mark) => paintMark(mark, on, paper));
    sketch.dots.forEach(([point, tone]) => paper.dot(on.point(point), tone));
    for (const { anchor, offset, text, tone, name } of sketch.labels) {
      const stale = name.endsWith("°") && Math.abs((marks[anchor.mark].size * 180) / Math.PI - parseFloat(name)) > 0.01;
      if (!stale) paper.text(add(anchorOf(anchor, marks, on), offset), text, tone);
    }
  }

  // The dragging.

  // The values of a point's own parameters that bring it nearest to a position.
  function aim(model, state, step, own, target) {
    if (own.length === 2) return placed(model, null).back(target);
    const miss = (angle) => {
      const v = run(model, { ...state, p: state.p.with(own[0], Math.tan(angle)) });
      return distance(placed(model, v).point(step), target);
    };
    let best = Math.atan(state.p[own[0]]);
    for (let width = Math.PI, least = miss(best); width > 1e-7; width /= 12) {
      for (const angle of range(49).map((i) => best + width * (i / 48 - 0.5))) {
        const gap = miss(angle);
        if (gap < least) [best, least] = [angle, gap];
      }
    }
    return [Math.tan(best)];
  }

  function animate(figure) {
    const model = JSON.parse(figure.querySelector("script").textContent);
    const [svg, { low, high }] = [figure.querySelector("svg"), model.frame];
    const start = { p: model.parameters.map(({ value }) => value), b: model.branches.map(({ positive }) => positive) };
    const transform = `scale(${svg.viewBox.baseVal.width / (high[0] - low[0])})`;
    const original = [...svg.children].slice(2);
    const [first, live, grips] = [{}, { transform }, { transform }].map((attributes) => element(svg, "g", attributes));
    first.append(...original);
    const where = (state) => placed(model, run(model, state));
    const meets = (on, step) =>
      model.names.some(([other]) => other < step && distance(on.point(other), on.point(step)) < 1e-5);
    const apart = model.branches.map(({ step }) => model.steps[step]?.length === 2 && !meets(where(start), step));
    const followers = [];
    let state = start;

    function show(next) {
      state = next;
      first.style.display = state === start ? "" : "none";
      figure.classList.toggle("moved", state !== start);
      if (state === start) live.replaceChildren();
      else paint(model, state, live);
      followers.forEach((follow) => follow(where(state)));
    }

    // Sets some parameters, or goes part of the way, so that every step exists and every hypothesis holds.
    function move(own, values) {
      for (const part of [1, 0.5, 0.2, 0.05]) {
        const next = { p: [...state.p], b: [...state.b] };
        own.forEach((index, k) => (next.p[index] += part * (values[k] - next.p[index])));
        // An intersection that has run into an earlier point goes on as the other one.
        model.branches.forEach(({ step }, i) => apart[i] && meets(where(next), step) && (next.b[i] = !next.b[i]));
        const solved = solve(
          model,
          next,
          next.p.map((_, index) => (own.includes(index) ? 0.02 : 1)),
        );
        const v = run(model, next);
        if (solved && model.conditions.every((condition) => holds(condition, v))) return show(next);
      }
    }

    const controls = figure.appendChild(document.createElement("div"));
    controls.className = "controls";
    for (const [step, name] of new Map(model.parameters.map(({ step, name }) => [step, name]))) {
      const own = range(start.p.length).filter((index) => model.parameters[index].step === step);
      if (model.steps[step].length === 1) {
        const [value, label] = [start.p[own[0]], element(controls, "label", {}, `${name} `)];
        const reach = 2 * Math.max(1, Math.abs(value));
        const slider = element(label, "input", { type: "range", step: "any", min: value - reach, max: value + reach });
        slider.oninput = () => move(own, [slider.valueAsNumber]);
        followers.push(() => (slider.value = state.p[own[0]]));
        continue;
      }
      const look = { r: 11, fill: "rgb(0,114,178)", "fill-opacity": 0.16, style: "cursor: grab; touch-action: none" };
      const grip = element(grips, "circle", { ...look, tabindex: 0, "data-point": name, "aria-label": `move ${name}` });
      const drag = (to) =>
        move(
          own,
          aim(
            model,
            state,
            step,
            own,
            to.map((c, i) => Math.min(Math.max(c, low[i]), high[i])),
          ),
        );
      grip.onpointerdown = (event) => (event.preventDefault(), grip.setPointerCapture(event.pointerId));
      grip.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
      grip.onpointermove = (event) => {
        const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(grips.getScreenCTM().inverse());
        if (grip.hasPointerCapture(event.pointerId)) drag([low[0] + x, high[1] - y]);
      };
      grip.onkeydown = (event) => {
        const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
        if (way) (event.preventDefault(), drag(add(where(state).point(step), way, 5)));
      };
      followers.push((on) => {
        grip.setAttribute("cx", on.point(step)[0] - low[0]);
        grip.setAttribute("cy", high[1] - on.point(step)[1]);
      });
    }
    if (start.p.length > 0) element(controls, "button", { type: "button" }, "Reset").onclick = () => show(start);
    // For scripts of the page: where each named point is now, in pixels.
    figure.points = () => Object.fromEntries(model.names.map(([step, name]) => [name, where(state).point(step)]));
    show(start);
  }

  const begin = () => document.querySelectorAll("figure.porism").forEach(animate);
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", begin);
  else begin();
})();
