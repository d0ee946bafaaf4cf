// Just enough of XML for the text of office documents. No entity of a document's own is ever expanded.
import { decodeXML } from "entities/decode";

/** A tag that opens, closes or does both; or, with no name, the text between two tags. */
export interface Token {
  name: string;
  opens: boolean;
  closes: boolean;
  /** A tag's attributes as they stand, or the text. */
  text: string;
}

/** Names come without their prefix, which a document is free to choose. */
export function* tokens(xml: string): Generator<Token> {
  for (const match of xml.matchAll(/<(\/?)(?:[\w.-]{1,64}:)?([^\s<>/]{1,64})([^<>]*)>?|[^<]+/g)) {
    const [whole, slash, name, text] = match;
    if (whole.startsWith("<")) yield { name, opens: !slash, closes: !!slash || text.endsWith("/"), text };
    else yield { name: "", opens: false, closes: false, text: decodeXML(whole) };
  }
}

export function attribute({ text }: Token, name: string): string | undefined {
  const at = Math.max(...[" ", ":"].map((before) => text.indexOf(`${before}${name}=`)));
  return at < 0 ? undefined : /^["']([^"']*)/.exec(text.slice(at + name.length + 2))?.[1];
}
