/** What a comment says, where editors have agreed on a meaning. */
export type Comment =
  | { kind: 'name' | 'path' | 'mediaName'; side: 'from' | 'to'; text: string }
  | { kind: 'sourceFile' | 'locator' | 'sop' | 'sat' | 'cutPoint' | 'rate' | 'other'; text: string };

type Sided = Extract<Comment, { side: string }>;

const SIDED: readonly (readonly [RegExp, Sided['kind']])[] = [
  [/^(FROM|TO|KEY) +CLIP +NAME *:/i, 'name'],
  [/^(FROM|TO|KEY) +MEDIA +NAME *:/i, 'mediaName'],
  [/^(FROM|TO|KEY) +(?:CLIP|FILE) *:/i, 'path'],
  [/^OTIO REFERENCE (FROM|TO) *:/i, 'path'],
  [/^()CLIP +NAME *:/i, 'name'],
];

const PLAIN: readonly (readonly [RegExp, Exclude<Comment, Sided>['kind']])[] = [
  [/^SOURCE +FILE *:/i, 'sourceFile'],
  [/^LOC *:/i, 'locator'],
  [/^ASC_SOP\b *:?/i, 'sop'],
  [/^ASC_SAT\b *:?/i, 'sat'],
  [/^CUT POINT:(?= *\d{1,6} *$)/, 'cutPoint'],
  [/^FRAME RATE *:(?= *\d+(?:\.\d+)? *(?:FPS)?$)/i, 'rate'],
];

/** Sorts the text of a comment, given without its asterisk. */
export function parseComment(text: string): Comment {
  // Mail and word processors leave tabs and no-break spaces in a label.
  const spaced = text.replace(/\s/g, ' ');
  for (const [pattern, kind] of SIDED) {
    const [label, side = ''] = pattern.exec(spaced) ?? [];
    if (label) return { kind, side: /TO|KEY/i.test(side) ? 'to' : 'from', text: after(label, text) };
  }
  for (const [pattern, kind] of PLAIN) {
    const [label] = pattern.exec(spaced) ?? [];
    if (label) return { kind, text: after(label, text) };
  }
  return { kind: 'other', text };
}

const after = (label: string, text: string): string => text.slice(label.length).trim();
