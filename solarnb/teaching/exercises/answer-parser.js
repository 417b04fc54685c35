// Reads arithmetic and algebra as they are written on paper. Nothing typed is ever run.
// This is the page's copy of _parser.py, and works from the same tables.

function answerParser({ says, longest, deepest, before, after, functions, words }) {
  const CLOSING = new Map(["()", "[]", "{}", "||"].map((pair) => [...pair]));
  const NUMBER = /^(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/i;
  const TAKE_TWO = ["atan2", "max", "min"];

  const say = (key, ...details) => says[key].replace(/\{(\d)\}/g, (_, i) => details[i]);
  const unreadable = (fault, ...details) =>
    Object.assign(new Error(say(fault, ...details)), { fault });
  const match = (pattern, text, flags = "i") => new RegExp(`^(?:${pattern})`, flags).exec(text);
  const rewritten = (text, rules) =>
    rules.reduce(
      (text, [from, to]) => text.replace(new RegExp(from, "gi"), to.replaceAll("\\", "$")),
      text,
    );

  function tidied(text) {
    if ([...text].length > longest) throw unreadable("long");
    return rewritten(rewritten(text, before).normalize("NFKC"), after);
  }

  const isNumber = (token) => typeof token === "number";
  const isFunction = (token) => functions.includes(token);
  const isSymbol = (token) =>
    typeof token === "string" && !isFunction(token) && /^[a-zA-ZΓα-ωℓ]/.test(token);
  const isNumeral = (tree) => isNumber(tree) || (tree[0] === "neg" && isNumber(tree[1]));

  function tokensOf(text, own) {
    const tokens = [];
    while ((text = text.replace(/^ +/, ""))) {
      let [end, token] = [0, String.fromCodePoint(text.codePointAt(0))];
      const number = NUMBER.exec(text);
      if (number) [end, token] = [number[0].length, Number(number[0])];
      for (const [pattern, flags, name] of number ? [] : [...own, ...words]) {
        const length = match(pattern, text, flags)?.[0].length;
        if (length > end) [end, token] = [length, name];
      }
      text = text.slice(end || token.length);
      const subscript = isSymbol(token) && /^_\{?([a-z\d]+)\}?/i.exec(text);
      if (subscript) [text, token] = [text.slice(subscript[0].length), `${token}_${subscript[1]}`];
      tokens.push(token);
    }
    return tokens;
  }

  function parse(text, own = []) {
    const tokens = tokensOf(text, own);
    const open = [];
    let depth = 0;
    const take = (...wanted) => wanted.includes(tokens[0]) && tokens.shift();
    const innermost = () => open[open.length - 1];
    const opens = (token) => CLOSING.has(token) && !(token === "|" && innermost() === "|");
    const isFactor = (token) => isFunction(token) || isSymbol(token) || opens(token);

    function stuck() {
      if (tokens.length) return unreadable("stray", isNumber(tokens[0]) ? "a number" : tokens[0]);
      return open.length ? unreadable("open", innermost()) : unreadable("unfinished");
    }

    function sum() {
      let tree = quotient();
      for (let sign; (sign = take("+", "-")); ) tree = [sign, tree, quotient()];
      return tree;
    }

    function quotient() {
      let tree = product(signed());
      for (let sign; (sign = take("*", "/")); ) {
        const right = signed();
        const fraction = sign === "/" && isNumeral(tree) && isNumeral(right);
        tree = fraction ? product([sign, tree, right]) : [sign, tree, product(right)];
      }
      return tree;
    }

    function product(tree) {
      const amongSymbols = () => isNumber(tokens[0]) && isFactor(tokens[1]) && symbolsIn(tree).length;
      while (isFactor(tokens[0]) || amongSymbols()) tree = ["*", tree, signed()];
      return tree;
    }

    function signed() {
      const sign = take("+", "-");
      if (sign) return sign === "-" ? ["neg", deeper(signed)] : deeper(signed);
      const tree = atom();
      return take("^") ? ["^", tree, deeper(signed)] : tree;
    }

    function deeper(read) {
      if (++depth > deepest) throw unreadable("deep");
      const tree = read();
      depth--;
      return tree;
    }

    function atom() {
      let tree;
      if (isFunction(tokens[0])) return deeper(call);
      if (tokens[0] === "|") tree = ["abs", ...bracket()];
      else if (CLOSING.has(tokens[0])) [tree] = bracket();
      else if (isNumber(tokens[0]) || isSymbol(tokens[0])) tree = tokens.shift();
      else throw stuck();
      return take("°") ? ["°", tree] : tree;
    }

    function bracket(commas = false) {
      open.push(tokens.shift());
      const inside = [deeper(sum)];
      while (commas && take(",", ";")) inside.push(deeper(sum));
      if (!take(CLOSING.get(innermost()))) throw stuck();
      open.pop();
      return inside;
    }

    function call() {
      let [name, power, operands] = [tokens.shift(), null, null];
      if (take("^")) power = take("-") ? ["neg", atom()] : atom();
      if (power?.[0] === "neg" && power[1] === 1 && isFunction(`a${name}`)) {
        [name, power] = [`a${name}`, null];
      }
      if (["(", "[", "{"].includes(tokens[0])) operands = bracket(true);
      else {
        const minus = take("-");
        let operand = atom();
        if (isNumber(operand) && name !== "sqrt" && (isSymbol(tokens[0]) || tokens[0] === "(")) {
          operand = ["*", operand, atom()];
        }
        operands = [minus ? ["neg", operand] : operand];
      }
      const two = TAKE_TWO.includes(name);
      if (operands.length !== 1 + two) {
        throw unreadable("arguments", name, two ? "two values" : "one value");
      }
      return power === null ? [name, ...operands] : ["^", [name, ...operands], power];
    }

    const tree = sum();
    if (tokens.length) throw stuck();
    return tree;
  }

  function symbolsIn(tree) {
    if (Array.isArray(tree)) return tree.slice(1).flatMap(symbolsIn);
    return isNumber(tree) || tree === "π" || tree === "e" ? [] : [tree];
  }

  const { sin, cos, tan, asin, acos, atan, atan2, sqrt, exp, log, abs, max, min, PI } = Math;
  const OPERATIONS = {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => a / b,
    "^": (a, b) => a ** b,
    neg: (a) => -a,
    ...{ sqrt, exp, log, abs, max, min },
  };
  const over = (f) => (x) => 1 / f(x);
  const OF_AN_ANGLE = { sin, cos, tan, csc: over(sin), sec: over(cos), cot: over(tan) };
  const TO_AN_ANGLE = { asin, acos, atan, atan2 };

  function evaluate(tree, values, angle = 1) {
    if (isNumber(tree)) return tree;
    if (!Array.isArray(tree)) return { π: PI, e: Math.E, ...values }[tree];
    const [name, operands] = [tree[0], tree.slice(1).map((one) => evaluate(one, values, angle))];
    let value;
    if (name === "°") value = (operands[0] * (PI / 180)) / angle;
    else if (name in OF_AN_ANGLE) value = OF_AN_ANGLE[name](operands[0] * angle);
    else if (name in TO_AN_ANGLE) value = TO_AN_ANGLE[name](...operands) / angle;
    else value = OPERATIONS[name](...operands);
    return Number.isFinite(value) ? value : NaN;
  }

  // A tree as text, with brackets wherever a reader could be in doubt.
  function written(tree) {
    if (!Array.isArray(tree)) return String(tree);
    const [name, a, b] = tree;
    const within = (part, ...loose) =>
      Array.isArray(part) && loose.includes(part[0]) ? `(${written(part)})` : written(part);
    const alone = (part) => (Array.isArray(part) ? `(${written(part)})` : written(part));
    const SUMS = ["+", "-", "neg"];
    if (name === "+") return `${written(a)} + ${within(b, "neg")}`;
    if (name === "-") return `${written(a)} − ${within(b, ...SUMS)}`;
    if (name === "neg") return `−${within(a, ...SUMS)}`;
    if (name === "*") return `${within(a, "+", "-", "/")} · ${within(b, ...SUMS, "/")}`;
    if (name === "/") return `${within(a, "+", "-", "/")} / ${within(b, ...SUMS, "*", "/")}`;
    if (name === "^") return alone(a) + ({ 2: "²", 3: "³", 4: "⁴" }[b] ?? `^${alone(b)}`);
    if (name === "°") return `${alone(a)}°`;
    const shown = { sqrt: "√", log: "ln" }[name] ?? name;
    return `${shown}(${tree.slice(1).map(written).join(", ")})`;
  }

  return { say, unreadable, match, rewritten, tidied, parse, symbolsIn, evaluate, written };
}
