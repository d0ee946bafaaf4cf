// Linear equations over GF(2). A vector is the bits of a number, and a choice of vectors is too.

export interface Choices {
  /** One choice that gives the sum. */
  one: bigint;
  /** Choices that sum to zero. Adding any of them to `one` gives all the others. */
  idle: bigint[];
}

/** Which of the vectors sum to `sum`, by Gaussian elimination. Undefined where no choice does. */
export function choicesFor(vectors: readonly bigint[], sum: bigint): Choices | undefined {
  const pivots: { bit: bigint; vector: bigint; choice: bigint }[] = [];
  const reduce = (vector: bigint, choice: bigint): { vector: bigint; choice: bigint } => {
    for (const pivot of pivots) {
      if ((vector & pivot.bit) === 0n) continue;
      vector ^= pivot.vector;
      choice ^= pivot.choice;
    }
    return { vector, choice };
  };
  const idle: bigint[] = [];
  vectors.forEach((given, i) => {
    const { vector, choice } = reduce(given, 1n << BigInt(i));
    if (vector === 0n) idle.push(choice);
    else pivots.push({ bit: vector & -vector, vector, choice });
  });
  const rest = reduce(sum, 0n);
  return rest.vector === 0n ? { one: rest.choice, idle } : undefined;
}
