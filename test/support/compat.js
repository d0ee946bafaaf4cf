// What the oldest browsers lack, by MDN's compatibility data.
import { createRequire } from "node:module";
import { Linter } from "eslint";
import postcss from "postcss";
import { OLDEST } from "../../scripts/build-page.js";

const { api, css, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");

const atMost = (version, oldest) =>
  typeof version === "string" &&
  version !== "preview" &&
  version.replace("≤", "").localeCompare(oldest, "en", { numeric: true }) <= 0;

/** Whether MDN knows this feature, and one of the oldest browsers lacks it under this name. */
function isLate(feature, prefix) {
  const has = ([browser, oldest]) =>
    [feature.__compat.support[browser]]
      .flat()
      .some(
        (one) =>
          atMost(one.version_added, oldest) &&
          !atMost(one.version_removed, oldest) &&
          one.prefix === prefix &&
          !one.flags &&
          !one.alternative_name,
      );
  return feature?.__compat !== undefined && !Object.entries(OLDEST).every(has);
}

const own = (object, name) => (object && Object.hasOwn(object, name) ? object[name] : undefined);
const membersOf = (features) =>
  Object.entries(features).flatMap(([owner, feature]) =>
    Object.entries(feature)
      .map(([name, member]) => ({ owner, name: name.replace(/_static$/, ""), late: isLate(member) }))
      // Other entries, such as `options_parameter`, describe behaviour.
      .filter(({ name }) => /^[a-z\d]+$/i.test(name) && name !== owner),
  );

const GLOBALS = { ...api, ...javascript.builtins };
const [LANGUAGE, WEB] = [membersOf(javascript.builtins), membersOf(api)];
const LATE_GLOBALS = Object.keys(GLOBALS).filter((name) => isLate(GLOBALS[name]));
const LATE_MEMBERS = [...LANGUAGE, ...WEB].filter(({ late }) => late);

/** A script that deletes all of that. */
export const WITHOUT_LATER_BUILT_INS = `(${(globals, members) => {
  const hidden = { TypedArray: Object.getPrototypeOf(Uint8Array) };
  for (const { owner, name } of members) {
    const holder = hidden[owner] ?? globalThis[owner];
    for (const place of [
      holder,
      holder?.prototype,
      /^Window$|GlobalScope$/.test(owner) && holder && globalThis,
    ])
      if (place) Reflect.deleteProperty(place, name);
  }
  for (const name of globals) Reflect.deleteProperty(globalThis, name);
}})(${JSON.stringify(LATE_GLOBALS)}, ${JSON.stringify(LATE_MEMBERS)})`;

/** The type of `x` in `x.name` is not known, so a name counts only if nothing older bears it. */
function lateNames(members, older) {
  const early = new Set(older.filter(({ late }) => !late).map(({ name }) => name));
  const late = members.filter(({ late, name, owner }) => late && !early.has(name) && !isLate(GLOBALS[owner]));
  return new Set(late.map(({ name }) => name));
}
const [LATE_IN_LANGUAGE, LATE_ON_WEB] = [
  lateNames(LANGUAGE, LANGUAGE),
  lateNames(WEB, [...LANGUAGE, ...WEB]),
];

/** Each as "name in file", by the comments with which the bundler heads each file. */
export function laterInScript(script) {
  const found = new Set();
  const create = ({ sourceCode }) => {
    const heads = sourceCode.getAllComments().filter(({ value }) => /^ (src|node_modules)\/\S+$/.test(value));
    const note = (name, node) => {
      const head = heads.findLast(({ range }) => range[0] < node.range[0]);
      found.add(head ? `${name} in${head.value}` : name);
    };
    const pattern = (text, node) => {
      if (/\(\?<[=!]/.test(text)) note("look-behind", node);
      if (/\(\?(?:[ims]+|[ims]*-[ims]+):/.test(text)) note("regex modifier", node);
    };
    const [defined, used] = [new Set(), []];
    return {
      StaticBlock: (node) => note("static block", node),
      Literal: (node) => pattern(node.raw, node),
      TemplateElement: (node) => pattern(node.value.raw, node),
      // What the bundler makes of a literal that its target cannot parse.
      "[callee.name='RegExp'][arguments.1.value=/v/]": (node) => note("regex flag v", node),
      "Property, MethodDefinition, PropertyDefinition": ({ key }) => defined.add(key.name),
      "MemberExpression[computed=false]"(node) {
        const [owner, { name }] = [node.object.name, node.property];
        const global = ["window", "self", "globalThis"].includes(owner);
        if (LATE_MEMBERS.some((member) => member.owner === owner && member.name === name))
          note(`${owner}.${name}`, node);
        else if (LATE_IN_LANGUAGE.has(name) || (global && LATE_GLOBALS.includes(name))) note(name, node);
        else if (LATE_ON_WEB.has(name)) used.push(node);
      },
      "Program:exit"() {
        // The web has thousands of names, and the script's own objects bear some of them.
        for (const node of used) if (!defined.has(node.property.name)) note(node.property.name, node);
        for (const { identifier } of sourceCode.scopeManager.globalScope.through) {
          const { name } = identifier;
          if (LATE_GLOBALS.includes(name) || isLate(own(api.Window, name))) note(name, identifier);
        }
      },
    };
  };
  const faults = new Linter().verify(script, {
    languageOptions: { ecmaVersion: 2022, sourceType: "script" },
    linterOptions: { noInlineConfig: true },
    plugins: { oldest: { rules: { later: { create } } } },
    rules: { "oldest/later": "error" },
  });
  return [...faults.filter(({ fatal }) => fatal).map(({ message }) => message), ...found].sort();
}

/** Functions stand at any depth of the data on types. */
function typesNamed(name, within = css.types) {
  return Object.entries(within)
    .filter(([key]) => key !== "__compat")
    .flatMap(([key, feature]) => (key === name ? [feature] : typesNamed(name, feature)));
}

export function laterInStyle(style) {
  const found = new Set();
  const check = (name, feature, prefix) => isLate(feature, prefix) && found.add(name);
  const root = postcss.parse(style);
  root.walkAtRules(({ name, params }) => {
    check(`@${name}`, own(css["at-rules"], name));
    if (name !== "media") return;
    for (const [word] of params.matchAll(/[a-z-]+/g)) check(word, own(css["at-rules"].media, word));
    if (/[<>]/.test(params)) check("media range", css["at-rules"].media.range_syntax);
  });
  root.walkRules(({ selector, parent }) => {
    if (parent.type === "rule") check("nesting", css.selectors.nesting);
    for (const [text, name] of selector.matchAll(/::?([a-z-]+)/g)) check(text, own(css.selectors, name));
  });
  root.walkDecls(({ prop, value }) => {
    const property = own(css.properties, prop);
    const [, prefix, plain] = /^(-[a-z]+-)?(.*)/.exec(prop);
    if (property) check(prop, property);
    else check(prop, own(css.properties, plain), prefix);
    if (prop === "content" && value.includes('" / "')) check("content: / alt", property.alt_text);
    for (const [, word, call] of value.replace(/".*?"/g, "").matchAll(/(?<![\w#-])([a-z][a-z\d-]*)(\()?/g)) {
      if (!call) check(`${prop}: ${word}`, own(property, word));
      else if (typesNamed(word).length > 0 && typesNamed(word).every((type) => isLate(type)))
        found.add(`${word}()`);
    }
    for (const [, unit] of value.matchAll(/\d([a-z]+)\b/g)) {
      const viewport = { d: "dynamic", l: "large", s: "small" }[/^([dls])v/.exec(unit)?.[1]];
      const family = viewport ? `viewport_percentage_units_${viewport}` : unit;
      check(unit, own(css.types.length, unit.startsWith("cq") ? "container_query_length_units" : family));
    }
  });
  return [...found].sort();
}
