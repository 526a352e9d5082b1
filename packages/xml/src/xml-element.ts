/** One element of a document, as plain data that survives `JSON.stringify`. */
export interface XmlElement {
  /** Without its namespace prefix, when parsed. */
  name: string;
  /** By their names as written, prefixes and `xmlns` included. */
  attributes: Record<string, string>;
  /** Elements and text in document order. */
  children: (XmlElement | string)[];
  /** Where the start tag begins, counted from 1. Only parsed elements have it. */
  line?: number;
}

/** Makes an element to write. Attributes and children that are `undefined` are left out. */
export function element(
  name: string,
  attributes: Readonly<Record<string, string | number | undefined>> = {},
  children: readonly (XmlElement | string | number | undefined)[] = [],
): XmlElement {
  return {
    name,
    attributes: Object.fromEntries(
      Object.entries(attributes).flatMap(([key, value]) =>
        value === undefined ? [] : [[key, String(value)]],
      ),
    ),
    children: children
      .filter((child) => child !== undefined)
      .map((child) => (typeof child === 'number' ? String(child) : child)),
  };
}

/** The elements directly inside `parent`, all or those of one name. An absent parent has none. */
export function childElements(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement => typeof child !== 'string' && (name === undefined || child.name === name),
  );
}

/** The first element of that name directly inside `parent`. An absent parent has none. */
export function childElement(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find(
    (child): child is XmlElement => typeof child !== 'string' && child.name === name,
  );
}

/** All the text inside an element, at any depth and untrimmed. An absent element gives `undefined`. */
export function textOf(node: XmlElement): string;
export function textOf(node: XmlElement | undefined): string | undefined;
export function textOf(node: XmlElement | undefined): string | undefined {
  return node?.children.map((child) => (typeof child === 'string' ? child : textOf(child))).join('');
}
