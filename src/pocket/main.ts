// Runs whenever the text in the box changes. page.html holds it as the box's handler.
import { read } from "./read.js";

/** The box's own text, which a handler sees by name, and the element above the box, by its id. */
declare const value: string, o: HTMLElement;

o.innerText = read(value);
