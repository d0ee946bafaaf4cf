// Changes a length in the active document, and rebuilds it: swmacro run change-dimension.ts D1@Sketch1 MILLIMETRES
import { connect, getDimension, mm, rebuild, setDimension, toMm } from "solidworks-macros";

const [name, length] = process.argv.slice(2);
if (!name || !length || Number.isNaN(Number(length)))
  throw new Error("Give a name and a length: D1@Sketch1 12.5");

const model = connect().ActiveDoc;
const read = () => `${toMm(getDimension(model, name)).toFixed(2)} mm`;
const before = read();
setDimension(model, name, mm(Number(length)));
rebuild(model);
console.log(`${name} was ${before}, and is ${read()}`);
