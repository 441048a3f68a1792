/** Ten times the input within one file. */
import { atMost, interleave, median, ratio, report, timed } from "./measure.js";
import { moduleOf } from "./scenarios.js";
import { compiled } from "./workspace.js";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const inFunction = (body) => `export function f(x: unknown, y: unknown) {\n${body}\n}`;
const unionOf = (size) => `type U =\n${lines(size, (index) => `| { kind: "V${index}x"; value: number }`)};\n`;
const arms = (count, pattern, subject = "x") =>
  inFunction(`return match (${subject}) {\n${lines(count, (index) => `case ${pattern(index)}: n + ${index};`)}\n};`);

/** The usual size, and how to make a source of a size. */
const SHAPES = {
  "functions in a file": [70, (size) => moduleOf("ours", size)],
  "arms, of variants": [50, (size) => arms(size, (index) => `V${index}x(n)`)],
  "arms, of nested variants": [50, (size) => arms(size, (index) => `Ok(V${index}x(n))`)],
  "arms, of pairs": [50, (size) => arms(size, (index) => `[V${index % 10}x(n), ${Math.floor(index / 10)}]`, "[x, y]")],
  "arms, of a union in the file": [
    50,
    (size) => `${unionOf(size)}
export const f = (x: U) => match (x) {\n${lines(size, (n) => `case V${n}x(n): n;`)}\n};`,
  ],
  "functions that check one union, and its members": [
    50,
    (size) => unionOf(size) + lines(size, (n) => `export const f${n} = (x: U) => x case V${n}x(n) && n;`),
  ],
  "checks in a function, as statements": [
    100,
    (size) => inFunction(lines(size, (index) => `if (x case V${index}x(n) if n > 0) return n;`)),
  ],
  "checks in a function, as expressions": [
    100,
    (size) => inFunction(lines(size, (index) => `log(x case { id: ${index}, n } && n);`)),
  ],
  "captures in one && chain": [
    400,
    (size) =>
      inFunction(`return ${lines(size, (n) => `x case { k${n}: a${n} } &&`)} [${lines(size, (n) => `a${n},`)}];`),
  ],
  "local types with one variant name": [
    200,
    (size) => lines(size, (n) => `function f${n}(x) { type T = { kind: "A"; f${n}: 1 }; return x case A(n) && n; }`),
  ],
};

export async function run() {
  for (const [name, [size, make]] of Object.entries(SHAPES)) {
    const repeated = (source, times) => async () =>
      (await timed(() => Array.from({ length: times }, () => compiled(source).map.version))) / times;
    const times = await interleave(
      { usual: repeated(make(size), 20), tenfold: repeated(make(size * 10), 2) },
      { rounds: 11, warmUp: 3 },
    );
    report(
      `${name}, ${size * 10} / ${size}`,
      ratio(times.tenfold, times.usual),
      atMost(12),
      `${median(times.tenfold).toFixed(0)} ms`,
    );
  }
}
