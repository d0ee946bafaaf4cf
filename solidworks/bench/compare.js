// Times two things in turns, so that both meet the same load, and prints the medians.
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const print = (name, cells) =>
  console.log(name.padEnd(52) + cells.map((cell) => cell.padStart(9)).join(""));

/** Each of `first` and `second` returns its own time. One round is run beforehand, and not counted. */
export function compare(name, rounds, first, second) {
  first();
  second();
  const times = Array.from({ length: rounds }, (_, round) =>
    round % 2 ? [first(), second()] : [second(), first()].reverse(),
  );
  const columns = [([a]) => a, ([, b]) => b, ([a, b]) => a / b];
  print(
    `  ${name}`,
    columns.map((column) => median(times.map(column)).toFixed(2)),
  );
}
