// Writes the flat pattern of the active sheet metal part as DXF, beside it: swmacro run flat-pattern.ts
import { connect, exportDocument, supports } from "solidworks-macros";

const model = connect().ActiveDoc;
if (!supports(model, "IPartDoc")) throw new Error("Open a sheet metal part first.");

const path = `${model.GetPathName().replace(/\.sldprt$/i, "")}.dxf`;
console.log(`Wrote ${exportDocument(model, path, { bendLines: true })}`);
