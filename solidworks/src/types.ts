declare const brand: unique symbol;

/**
 * A COM object whose interface the type library does not name. `cast` gives it one.
 *
 * It is released once the macro drops it, or at the end of the block if declared with `using`.
 */
export interface ComObject extends Disposable {
  readonly [brand]: true;
}

/** An array whose kind says which number type COM receives. */
export type NumberArray =
  Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

/** What a VARIANT can hold. `undefined` is VBA's Empty, and `null` its Nothing. */
export type Variant =
  undefined | null | boolean | number | bigint | string | Date | ComObject | NumberArray | readonly Variant[];

/** An enum's constants by name, and their names by value. */
export type Enum<Values> = Values & { readonly [value: number]: (keyof Values & string) | undefined };

export interface CallOptions {
  /** Seconds for which a call is retried while the program is busy. The default is 30. */
  readonly busyTimeout?: number;
}

export interface ConnectOptions extends CallOptions {
  /** The release, such as 2015. The default is whichever is running. */
  readonly year?: number;
  /** Picks one of several that are running. */
  readonly processId?: number;
  /** Starts SolidWorks if it is not running, and leaves it open afterwards. The default is false. */
  readonly launch?: boolean;
  /** Paths of further type libraries, such as an add-in's. Those that come with SolidWorks load by themselves. */
  readonly libraries?: readonly string[];
}
