// Pieces of the XML 1.0 grammar as regular expression sources.

/** Production 5, except that every character above U+00BF is let in. */
export const NAME = String.raw`[A-Za-z_:\xC0-\uFFFF][-.\w:\xB7\xC0-\uFFFF]*`;

/** Production 3. */
export const SPACE = String.raw`[ \t\n\r]`;

/** A name without its namespace prefix. */
export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
