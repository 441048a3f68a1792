import fc from "fast-check";

// A biased choice would favour the first and last options.
const uniform = (max) => fc.noBias(fc.nat(max));

/** An arbitrary of what `build` makes from a series of choices. Each choice shrinks towards its first option. */
export function arbitraryOf(build) {
  return fc.gen().map((draw) => {
    const below = (limit) => draw(uniform, limit - 1);
    const shuffled = (items) => {
      const left = [...items];
      return items.map(() => left.splice(below(left.length), 1)[0]);
    };
    return build({
      shuffled,
      below,
      oneIn: (odds) => below(odds) === odds - 1,
      pick: (options) => options[below(options.length)],
      list: (min, max, make) => Array.from({ length: min + below(max - min + 1) }, (_, index) => make(index)),
    });
  });
}
