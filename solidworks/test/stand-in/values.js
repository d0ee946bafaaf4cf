// VARIANTs as SolidWorks makes and checks them.
import { objectAt, pointerTo } from "./dispatch.js";
import { VT } from "./ole.js";

/** An array of no elements is Empty. */
const array = (vt, value) => (value.length > 0 ? { vt: VT.ARRAY | vt, value } : { vt: VT.EMPTY });
export const doubles = (items) => array(VT.R8, items);
export const strings = (items) => array(VT.BSTR, items);
export const objects = (items) =>
  array(
    VT.DISPATCH,
    items.map((item) => pointerTo(item)),
  );

/** The items of an argument, which must be Empty or an array of exactly that type. */
export function itemsOf({ vt, value }, element) {
  if (vt === VT.EMPTY) return [];
  if (vt !== (VT.ARRAY | element)) throw Object.assign(new Error(), { hresult: 0x80020005 });
  return value;
}

export function describe({ vt, value }) {
  const item = (one) => ((vt & 0xff) === VT.DISPATCH ? (objectAt(one)?.is[0] ?? "null") : String(one));
  return `0x${vt.toString(16)} ${Array.isArray(value) ? value.map(item).join() : item(value)}`;
}
