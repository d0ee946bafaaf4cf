// The types that the declarations from `swmacro types` fill in.
import type { ComObject } from "./types.js";

/* eslint-disable @typescript-eslint/no-empty-object-type -- they are merged with those declarations */
/** The SolidWorks application. Run `swmacro types` to declare its members. */
export interface ISldWorks extends ComObject {}
/** A part, an assembly or a drawing. */
export interface IModelDoc2 extends ComObject {}
export interface IFeature extends ComObject {}
export interface IComponent2 extends ComObject {}
/** Every interface by name. Run `swmacro types` to declare them. */
export interface Interfaces {}
/** Every enum by name. Run `swmacro types` to declare them. */
export interface Constants {}
/** The handlers of each interface that raises events. Run `swmacro types` to declare them. */
export interface Events {}
/* eslint-enable @typescript-eslint/no-empty-object-type */
