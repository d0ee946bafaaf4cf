// Prints the mass properties of the active part or assembly: swmacro run mass-properties.ts
import { connect, massProperties, toMm } from "solidworks-macros";

const { mass, volume, surfaceArea, centerOfMass } = massProperties(connect().ActiveDoc);
console.log(`Mass: ${mass.toFixed(3)} kg`);
console.log(`Volume: ${(volume * 1e6).toFixed(1)} cm³`);
console.log(`Surface: ${(surfaceArea * 1e4).toFixed(1)} cm²`);
console.log(`Centre of mass: ${centerOfMass.map((metres) => toMm(metres).toFixed(2)).join(", ")} mm`);
