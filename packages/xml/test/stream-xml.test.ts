import { CuelineError } from '@cueline/core';
import { childElements, streamXml } from '@cueline/xml';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { documents, mutatedDocuments, referenceTree, referenceVerdict } from './documents.js';

async function stream(chunks, limits) {
  const events = [];
  let readers = 0;
  const handler = {
    rows: ['row'],
    rowReader(columns) {
      readers++;
      return (values, line) =>
        events.push([
          'row',
          line,
          columns.map(({ path, lineOffset }, at) => [path.join('/'), values[at], line + lineOffset]),
        ]);
    },
    open: (path, attributes, line) => events.push(['open', path.join('/'), [...attributes], line]),
    close: (path, text, line) => events.push(['close', path.join('/'), text, line]),
  };
  try {
    return { events, ...(await streamXml(chunks, handler, { limits })), readers };
  } catch (error) {
    expect(error).toBeInstanceOf(CuelineError);
    return { events, problem: error.problem };
  }
}

function cellsOf(node, path) {
  const cell = (names, value) => [names.join('/'), value, node.line];
  const inner = childElements(node);
  return [
    ...Object.entries(node.attributes).map(([key, value]) =>
      cell([...path, `@${key.replace(/^[^:]*:/, '')}`], value),
    ),
    ...(inner.length > 0
      ? inner.flatMap((child) => cellsOf(child, [...path, child.name]))
      : [cell(path, node.children.join(''))]),
  ];
}

function eventsOf(node, parent = '') {
  if (node.name === 'row') return [['row', node.line, cellsOf(node, [])]];
  const path = parent + node.name;
  const inner = childElements(node);
  return [
    ['open', path, Object.entries(node.attributes), node.line],
    ...inner.flatMap((child) => eventsOf(child, `${path}/`)),
    ['close', path, inner.length > 0 ? '' : node.children.join(''), node.line],
  ];
}

function* split(text, sizes) {
  for (let at = 0, index = 0; at < text.length; index++)
    yield text.slice(at, (at += sizes[index % sizes.length]));
}

function* endless(start, repeated) {
  yield start;
  for (;;) yield repeated.repeat(65536 / repeated.length);
}

describe('streamXml', () => {
  it('delivers the values and lines that saxes finds', async () => {
    await fc.assert(
      fc.asyncProperty(documents, async (text) => {
        expect((await stream([text])).events).toEqual(eventsOf(referenceTree(text)));
      }),
    );
  });

  it('accepts a damaged document exactly when saxes does', async () => {
    await fc.assert(
      fc.asyncProperty(mutatedDocuments, async (text) => {
        const expected = referenceVerdict(text);
        const { events, problem, cutOffAtLine } = await stream([text]);
        if (expected)
          expect([events, problem, cutOffAtLine]).toEqual([eventsOf(expected), undefined, undefined]);
        else expect(problem?.line ?? cutOffAtLine).toBeGreaterThan(0);
      }),
    );
  });

  it('gives the same events and errors wherever the chunks are split', async () => {
    const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 6000 })), {
      minLength: 1,
    });
    const tokenLength = fc.constantFrom(150, 4500, 1e6, 1e6);
    // The reader looks 4,096 characters ahead, so only a longer text or token is ever read in parts.
    const filler = fc.constantFrom(
      '',
      ...['§', '<!--§-->', '<![CDATA[§]]>', '<a b="§"/>', '<row><a>§</a></row>'],
    );
    await fc.assert(
      fc.asyncProperty(
        mutatedDocuments,
        filler,
        fc.nat(6000),
        sizes,
        tokenLength,
        async (document, kind, length, sizes, tokenLength) => {
          const rows = '\n<row><a>1</a></row>'.repeat(250);
          const text =
            document.replace('<log>', `<log>${rows}${kind.replace('§', 'x'.repeat(length))}`) +
            '<!---->'.repeat(600);
          const [whole, parts] = [
            await stream([text], { tokenLength }),
            await stream(split(text, sizes), { tokenLength }),
          ];
          expect(JSON.stringify({ ...parts, readers: 0 })).toBe(JSON.stringify({ ...whole, readers: 0 }));
        },
      ),
    );
  });

  it('delivers only whole rows of a document that is cut off', async () => {
    const text = `<log>${'\n<row a="&lt;"><!--c--><b>123</b></row>'.repeat(4)}</log>`;
    for (let length = '<log>'.length; length < text.length; length++) {
      const head = text.slice(0, length);
      const { events, cutOffAtLine } = await stream([head]);
      const rows = events.slice(1).map(([, , cells]) => cells.map(([, value]) => value));
      expect(rows).toEqual(Array(head.split('</row>').length - 1).fill(['<', '123']));
      expect(cutOffAtLine).toBe(head.split('\n').length);
    }
  });

  it('reuses one reader for rows that are alike, and still locates a fault after them', async () => {
    const rows = '\n<row>\n<a>1</a></row>'.repeat(1000);
    expect((await stream([`<log>${rows}</log>`])).readers).toBeLessThan(5);
    const { problem } = await stream(split(`<log>${rows}<row></b></row></log>`, [1000]));
    expect(problem).toMatchObject({ code: 'XML_MALFORMED', line: 2001, column: 20 });
  });

  it.each([
    ['text node', '<log>', 'x'],
    ['text node in pieces', '<log>', `${'x'.repeat(1017)}<!---->`],
    ['comment', '<log><!--', '<'],
    ['attribute', '<log a="', 'x'],
    ['name', '<log', 'x'],
    ['DOCTYPE', '<!DOCTYPE log [', ' '],
    ['row', '<log><row>', '<a/>'],
    ['nesting', '<log>', '<ab>'],
  ])('refuses an endless %s', async (_, start, repeated) => {
    expect((await stream(endless(start, repeated))).problem).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      line: 1,
    });
  });
});
