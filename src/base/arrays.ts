// What ES2023 added to arrays. The oldest browsers that the page runs in lack it.

export function lastIndexWhere<T>(items: ArrayLike<T>, test: (item: T) => boolean): number {
  let at = items.length - 1;
  while (at >= 0 && !test(items[at])) at--;
  return at;
}

/** A copy with `count` items from `at` on replaced by one. */
export function spliced<T>(items: readonly T[], at: number, count: number, item: T): T[] {
  return [...items.slice(0, at), item, ...items.slice(at + count)];
}

/** For more pieces than a call can take as arguments. */
export function concatAll(pieces: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}
