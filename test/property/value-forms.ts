/** Random programs of `do` arms, comprehensions and `using`. Each part has its `text`, and `run`, which interprets it. */

const METHODS = { "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "mod", "**": "pow" };
const LEVELS = { "+": 1, "-": 1, "*": 2, "/": 2, "%": 2, "**": 3 };
const NAMES = ["a", "b", "c"];

/** What the programs call. Every call is logged, so that the order of evaluation counts. */
export function worldOf(log) {
  const method =
    (name, index) =>
    (x, y = 0) => {
      log.push([name, x, y]);
      return Math.abs(x * (index + 2) + y) % 5;
    };
  const T = Object.fromEntries([...Object.values(METHODS), "neg"].map((name, index) => [name, method(name, index)]));
  const note = (id, value) => {
    log.push([id, value]);
    return value;
  };
  return { T, note, upTo: (n) => [0, 1, 2].slice(0, n % 4), sum: (all) => [...all].reduce((x, y) => x + y, 0) };
}

/** Thrown by the interpreter for `return`, `break` and `continue`. */
class Jump {
  constructor(word, value) {
    Object.assign(this, { word, value });
  }
}

class Programs {
  count = 0;

  constructor(random) {
    this.random = random;
  }

  gap = () => this.random.pick([" ", " ", " ", "\n", " /* gap */ ", " // gap\r\n"]);

  /** A number. `env` has the world, the names and `box`, which all scopes share. */
  value(depth) {
    const { pick, below } = this.random;
    const kind = pick(
      depth <= 0 ? ["name", "literal", "field"] : ["note", "note", "match", "comprehension", "using", "await"],
    );
    if (kind === "match") return this.match(depth, false);
    if (kind === "comprehension") return this.comprehension(depth);
    if (kind === "literal") {
      const n = below(4);
      return { text: `${n}`, run: () => n };
    }
    if (kind === "name") {
      const name = pick(NAMES);
      return { text: name, run: (env) => env[name] };
    }
    if (kind === "field") return { text: "this.n", run: (env) => env.box.n };
    if (kind === "using") {
      const inner = this.operation(2, depth);
      return { text: `((${inner.text}) using T)`, run: inner.run };
    }
    const [id, inner] = [this.count++, this.value(depth - 1)];
    const awaits = kind === "await" && !this.isLazy;
    return { text: `note(${id}, ${awaits ? "await " : ""}${inner.text})`, run: (env) => env.note(id, inner.run(env)) };
  }

  /** With only the parentheses that JavaScript's precedence needs. */
  operation(size, depth) {
    const { pick, oneIn } = this.random;
    if (size === 0 || oneIn(5)) return { ...this.value(depth - 1), level: 5 };
    const wrap = (part, least) => (part.level < least ? `(${part.text})` : part.text);
    const left = this.operation(size - 1, depth);
    if (oneIn(6)) return { text: `-(${left.text})`, level: 3, run: (env) => env.T.neg(left.run(env)) };
    const [operator, right] = [pick(Object.keys(METHODS)), this.operation(size - 1, depth)];
    const level = LEVELS[operator];
    const [first, second] =
      operator === "**" ? [wrap(left, 4), wrap(right, 3)] : [wrap(left, level), wrap(right, level + 1)];
    const run = (env) => env.T[METHODS[operator]](left.run(env), right.run(env));
    return { text: `${first}${this.gap()}${operator} ${second}`, level, run };
  }

  comprehension(depth) {
    const { pick, oneIn, list } = this.random;
    const [wasLazy, isLazy] = [this.isLazy, oneIn(2)];
    // One that awaits would be an async generator, which `sum` cannot read.
    this.isLazy ||= isLazy;
    const heads = list(1, 3, (index) => {
      const [name, { text, run }] = [pick(NAMES), this.value(depth - 1)];
      const kind = pick(index === 0 ? ["for", "case"] : ["for", "case", "if", "check"]);
      const bound = (env, items) => items.map((item) => ({ ...env, [name]: item }));
      if (kind === "if") return { text: `if (${text})`, rounds: (env) => (run(env) ? [env] : []) };
      if (kind === "check")
        return {
          text: `if ([${text}] case [> 0 as ${name}])`,
          rounds: (env) =>
            bound(
              env,
              [run(env)].filter((n) => n > 0),
            ),
        };
      if (kind === "for") {
        const own = `item${this.count++}`;
        return {
          text: `for (const ${own} of upTo(${text})) for (const ${name} of [${own}])`,
          rounds: (env) => bound(env, env.upTo(run(env))),
        };
      }
      const rounds = (env) =>
        bound(
          env,
          env.upTo(run(env)).filter((n) => n !== 1),
        );
      return { text: `for (const case !1 as ${name} of upTo(${text}))`, rounds };
    });
    const value = this.value(depth - 1);
    this.isLazy = wasLazy;
    const from = (index, env) =>
      index === heads.length ? [value.run(env)] : heads[index].rounds(env).flatMap((inner) => from(index + 1, inner));
    const text = [...heads, value].map((part) => part.text + this.gap()).join("");
    return { text: isLazy ? `sum((${text}))` : `sum([${text}])`, run: (env) => env.sum(from(0, env)) };
  }

  match(depth, mayJump) {
    const { pick, oneIn } = this.random;
    const [subject, name, n] = [this.value(depth - 1), pick(NAMES), pick([0, 1, 2])];
    const arm = (isDo) => {
      const body = isDo ? this.block(depth - 1, mayJump) : this.value(depth - 1);
      return { text: isDo ? `do ${body.text}${pick(["", ";"])}` : `${body.text};`, run: body.run };
    };
    const [first, second] = [arm(oneIn(2)), arm(true)];
    const text = `match (${subject.text}) {${this.gap()}case ${n}: ${first.text}${this.gap()}case ${name}:${this.gap()}${second.text}${this.gap()}}`;
    const run = (env) => {
      const value = subject.run(env);
      return value === n ? first.run(env) : second.run({ ...env, [name]: value });
    };
    return { text, run };
  }

  block(depth, mayJump) {
    const steps = this.random.list(0, 1, () => this.statement(depth, mayJump));
    const last = this.ending(depth, mayJump);
    const parts = [...steps, last];
    return {
      text: `{ ${parts.map(({ text }) => text + this.gap()).join("")}}`,
      run: (env) => parts.map(({ run }) => run(env)).at(-1),
    };
  }

  ending(depth, mayJump) {
    const { pick, oneIn } = this.random;
    if (depth > 0 && oneIn(3)) {
      const [test, yes, no] = [this.value(0), this.block(depth - 1, mayJump), this.ending(depth - 1, mayJump)];
      return {
        text: `if (${test.text}) ${yes.text} else ${no.text}`,
        run: (env) => (test.run(env) ? yes : no).run(env),
      };
    }
    if (mayJump && oneIn(4)) {
      const [word, value] = [pick(["return", "break", "continue"]), this.value(0)];
      const run = (env) => {
        throw new Jump(word, value.run(env));
      };
      return { text: word === "return" ? `return ${value.text};` : `${word};`, run };
    }
    const value = depth > 0 && oneIn(3) ? this.match(depth, mayJump) : this.value(depth);
    return { text: `(${value.text});`, run: value.run };
  }

  /** One that starts with a match, and leaves its value in `this.n`. */
  statement(depth, mayJump) {
    const match = depth > 0 ? this.match(depth, mayJump) : this.value(0);
    const [id, own] = [this.count++, `own${this.count}`];
    const assign = (env) => (env.box.n = match.run(env));
    const [text, run] = this.random.pick([
      [`this.n = ${match.text};`, assign],
      [`const ${own} =${this.gap()}${match.text}; this.n = ${own};`, assign],
      [
        `let ${own}a = note(${id}, 0), ${own}: number = ${match.text}; this.n = ${own};`,
        (env) => [env.note(id, 0), assign(env)],
      ],
      [`this.n += ${match.text};`, (env) => (env.box.n += match.run(env))],
      [`this.n ||= ${match.text};`, (env) => (env.box.n ||= match.run(env))],
      [`note(${id}, this).n = ${match.text};`, (env) => [env.note(id, env.box), assign(env)]],
      [`this.n = (${match.text}) + note(${id}, 1);`, (env) => (env.box.n = match.run(env) + env.note(id, 1))],
      [`if (${match.text}) this.n = 3;`, (env) => match.run(env) && Object.assign(env.box, { n: 3 })],
    ]);
    return { text, run };
  }
}

/** An async function of `b` and `c`, whose `this` is the box. */
export function generateValueProgram(random) {
  const { text, run } = new Programs(random).statement(3, true);
  return {
    text: `async function (b, c) { for (const a of [0, 1, 2]) { ${text} } return "end"; }`,
    run(env) {
      for (const a of [0, 1, 2]) {
        try {
          run({ ...env, a });
        } catch (jump) {
          if (!(jump instanceof Jump)) throw jump;
          if (jump.word === "return") return jump.value;
          if (jump.word === "break") break;
        }
      }
      return "end";
    },
  };
}
