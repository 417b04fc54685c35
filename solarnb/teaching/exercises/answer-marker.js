// The page's copy of _numbers.py, _algebra.py and _marking.py, which give the reasons.

function answerMarker(language) {
  const parser = answerParser(language);
  const { say, match, rewritten, tidied, parse, symbolsIn, evaluate } = parser;
  const { abs, PI } = Math;
  const RIGHT = say("right");

  function orNull(read, passOn = []) {
    try {
      return read();
    } catch (error) {
      if (!error.fault || passOn.includes(error.fault)) throw error;
      return null;
    }
  }

  function readings(scheme, text) {
    return language.commas.flatMap((commas) => {
      let [number, unit] = [rewritten(text, [...commas, ...language.numbers]), [1, 0]];
      for (const [pattern, size, , zero] of scheme.units) {
        const parts = match(`(.*?[^a-z])(?:\\* ?)?(?:${pattern})$`, number);
        if (!parts) continue;
        [number, unit] = [parts[1], [size, zero]];
        break;
      }
      const tree = orNull(() => parse(number), ["open", "deep"]);
      if (tree === null || symbolsIn(tree).length || /^[-+\d. ]+°$/.test(number)) return [];
      return [PI / 180, 1].map((angle) => [evaluate(tree, {}, angle), ...unit]);
    });
  }

  const valueOf = ([number, size, zero]) => number * size + zero;

  function isRight(scheme, number, within, answer) {
    const below = scheme.at_least ? abs(answer) / 1000 : within;
    if (-below <= number - answer && number - answer <= within) return true;
    const third = 10 ** (Math.floor(Math.log10(abs(answer) || 1e-99)) - 2);
    const round = abs(number / third - Math.round(number / third)) < 1e-6;
    return round && abs(number - answer) <= third * 0.500001;
  }

  function remark(scheme, [within, answer, ...values], given) {
    const numbers = given.map(valueOf);
    if (numbers.some((number) => isRight(scheme, number, within, answer))) return RIGHT;
    if (given.some(([number]) => isRight(scheme, number, within, answer))) return say("unit");
    const sign = answer < 0 ? -1 : 1;
    const nearness = (value) =>
      Math.max(abs(value) / 200, within * Math.min(1, abs(value / (answer || 1))));
    const slips = [
      ...values.map((value, i) => [value, scheme.slips[i]]),
      ...scheme.habits.map(([scale, shift, turn, hint]) => [
        scale * answer + shift + sign * turn,
        hint,
      ]),
    ]
      .filter(([value]) => value !== null && abs(value - answer) > within)
      .map(([value, hint]) => [value, nearness(value), hint]);
    const made = [...slips, [answer, 4 * within, say("close")]].find(([value, near]) =>
      numbers.some((number) => abs(number - value) <= near),
    );
    return made ? made[2] : scheme.hint;
  }

  function markNumbers(scheme, text) {
    text = tidied(text);
    const count = scheme.key.length;
    const list = rewritten(text, language.list);
    const splits = count > 1 ? language.separators.map((one) => list.split(RegExp(one))) : [[text]];
    for (const pieces of splits.filter((pieces) => pieces.length === count)) {
      const given = pieces.map((piece) => readings(scheme, piece));
      if (!given.every((one) => one.length)) continue;
      const remarksOn = (order) => scheme.key.map((key, i) => remark(scheme, key, order[i]));
      let remarks = remarksOn(given);
      if (remarks.every((one) => one === RIGHT)) return RIGHT;
      if (remarksOn(given.reverse()).every((one) => one === RIGHT)) remarks = [say("order")];
      if (new Set(remarks).size > 1) {
        remarks = remarks.map((one, i) =>
          say(one === RIGHT ? "part right" : "part wrong", language.ordinals[i], one),
        );
      }
      return say("wrong", [...new Set(remarks)].join(" "));
    }
    return scheme.how;
  }

  const spareIn = (scheme, tree) => symbolsIn(tree).filter((name) => !(name in scheme.points));

  function read(scheme, text) {
    text = rewritten(tidied(text), [[language.remark, ""]]);
    if (!match(".*(?:tan2|max|min)", text)) text = rewritten(text, language.commas[0]);
    const sides = text.split("=");
    const last = sides.pop();
    if (match(`.*(?:${language.calculus})`, last)) throw parser.unreadable("calculus");
    const tree = parse(last, scheme.words);
    if (!sides.length || !spareIn(scheme, tree).length) return tree;
    const first = orNull(() => parse(sides[0], scheme.words));
    return first === null || spareIn(scheme, first).length ? tree : first;
  }

  function factors(tree, power = 1) {
    const [name, a, b] = Array.isArray(tree) ? tree : [];
    if (name === "*") return [...factors(a, power), ...factors(b, power)];
    if (name === "/") return [...factors(a, power), ...factors(b, -power)];
    if (name === "^" && typeof b === "number") return factors(a, power * b);
    return symbolsIn(tree).length ? [[JSON.stringify(tree), power]] : [];
  }

  function hasRoot(tree) {
    if (!Array.isArray(tree) || !symbolsIn(tree).length) return false;
    const whole = tree[0] !== "^" || Number.isInteger(tree[2]);
    return tree[0] === "sqrt" || !whole || tree.slice(1).some(hasRoot);
  }

  function isSquare(tree) {
    const powers = new Map();
    for (const [one, power] of factors(tree)) powers.set(one, (powers.get(one) ?? 0) + power);
    return !hasRoot(tree) && [...powers.values()].every((power) => power % 2 === 0);
  }

  function markAlgebra(scheme, text) {
    const tree = read(scheme, text);
    const [answer, ...slips] = scheme.values;
    const [spare, columns] = [spareIn(scheme, tree), Object.entries(scheme.points)];
    const given = answer.map((_, i) => {
      const spares = spare.map((name, j) => [name, 1.3 * Math.sin((i + 1) * (j + 1.5))]);
      const own = columns.map(([name, column]) => [name, column[i]]);
      return evaluate(tree, Object.fromEntries([...spares, ...own]));
    });
    const size = (value) => Math.max(abs(value), scheme.typical);
    const agrees = (values, within = language.rounding) =>
      values.map((v, i) => v !== null && abs(given[i] - v) <= within * size(v));
    const good = agrees(answer);
    if (good.every(Boolean)) {
      return scheme.form === "square" && !isSquare(tree) ? say("wrong", say("square")) : RIGHT;
    }
    const slip = [...slips, answer.map((v) => -v)].findIndex((one) => agrees(one).every(Boolean));
    if (slip >= 0) return say("wrong", [...scheme.slips, say("sign")][slip]);
    const names = Object.keys(scheme.points).join(", ");
    const latin = spare.find((name) => match("[a-z]", name));
    if (latin) return say("unknown", names, latin);
    if (spare.length) return say("wrong", say("spare", names, spare[0]));
    if (agrees(answer, 4 * language.rounding).every(Boolean)) return say("wrong", say("close"));
    if (good.filter(Boolean).length < good.length / 4) return say("wrong", scheme.hint);
    const place = columns.map(([name, column]) => {
      const value = column[good.indexOf(false)];
      return `${name} = ${scheme.angles.includes(name) ? `${Math.round((value * 180) / PI)}°` : value}`;
    });
    return say("wrong", say("partly", place.join(", ").replaceAll("-", "−")));
  }

  const orFault = (act) => (scheme, text) => {
    try {
      return act(scheme, text);
    } catch (error) {
      if (!error.fault) throw error;
      return error.message;
    }
  };

  const verdict = orFault((scheme, text) =>
    text.trim() ? (scheme.key ? markNumbers : markAlgebra)(scheme, text) : say("unanswered"),
  );

  function routes(scheme, earlier) {
    const values = Object.fromEntries([
      ...(scheme.given ?? []).map((number, i) => [`x_${i}`, number]),
      ...Object.entries(earlier).map(([letter, one]) => [letter, one.value]),
    ]);
    return (scheme.follows ?? []).map((formula) => {
      const faults = (formula.match(/\b[a-z]\b/g) ?? []).flatMap((one) => earlier[one].faults);
      const value = evaluate(parse(formula), values, PI / 180);
      return { value, key: scheme.key[0][1], faults: [...new Set(faults)].sort() };
    });
  }

  function carried(scheme, typed, earlier) {
    const astray = Object.values(earlier).filter((one) => one.faults.length);
    if (!astray.length) return null;
    const fresh = typed.filter((number) => astray.every((one) => number !== one.value));
    const least = Math.min(...astray.map((one) => abs(one.value / one.key)));
    for (const way of routes(scheme, earlier)) {
      if (!way.faults.length || !Number.isFinite(way.value)) continue;
      if (!typed.length) return way;
      const size = abs(way.value / way.key);
      const within = scheme.key[0][0] * Math.min(Math.max(1, size), 4 * Math.max(size, least));
      const value = fresh.find((number) => isRight(scheme, number, within, way.value));
      if (value !== undefined) return { ...way, value };
    }
    return null;
  }

  // The verdict on each of a problem's parts, in order.
  function verdicts(schemes, texts) {
    const earlier = {};
    return schemes.map((scheme, i) => {
      const [letter, said] = [String.fromCharCode(97 + i), verdict(scheme, texts[i])];
      if (scheme.key?.length !== 1) return said;
      const [key, wrong] = [scheme.key[0][1], said.startsWith(say("wrong", ""))];
      const typed = (wrong || said === RIGHT ? readings(scheme, tidied(texts[i])) : [])
        .map(valueOf)
        .filter(Number.isFinite);
      const way = carried(scheme, typed, earlier);
      const [value = key] = [...typed].sort((x, y) => abs(x - key) - abs(y - key));
      earlier[letter] = way ?? { value, key, faults: wrong && typed.length ? [letter] : [] };
      if (!way || !wrong || !typed.length) return said;
      return say("follows", way.faults.map((one) => `(${one})`).join(" and "), way.faults[0]);
    });
  }

  return {
    verdict,
    verdicts,
    preview: orFault((scheme, text) =>
      text.trim() ? `Read as ${parser.written(read(scheme, text))}` : "",
    ),
  };
}
