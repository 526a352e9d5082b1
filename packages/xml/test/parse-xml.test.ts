import { CuelineError } from '@cueline/core';
import {
  buildXml,
  childElement,
  childElements,
  element,
  parseXml,
  rootElementName,
  textOf,
} from '@cueline/xml';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { documents, mutatedDocuments, referenceTree, referenceVerdict } from './documents.js';

function problemOf(text, options) {
  try {
    parseXml(text, options);
  } catch (error) {
    expect(error).toBeInstanceOf(CuelineError);
    return error.problem;
  }
}

function withoutIndents(node) {
  if (typeof node === 'string') return node;
  const elements = childElements(node);
  const isIndented =
    elements.length > 0 && node.children.every((child) => typeof child !== 'string' || !child.trim());
  return { ...node, children: (isIndented ? elements : node.children).map(withoutIndents) };
}

describe('parseXml', () => {
  it('gives the tree and the lines that saxes gives', () => {
    fc.assert(
      fc.property(documents, (text) => {
        expect(JSON.stringify(parseXml(text))).toBe(JSON.stringify(withoutIndents(referenceTree(text))));
      }),
    );
  });

  it('refuses a damaged document exactly when saxes does', () => {
    fc.assert(
      fc.property(mutatedDocuments, (text) => {
        const expected = referenceVerdict(text);
        if (expected) expect(JSON.stringify(parseXml(text))).toBe(JSON.stringify(withoutIndents(expected)));
        else expect(problemOf(text).line).toBeGreaterThan(0);
      }),
    );
  });

  it('keeps text as text, and tolerates white space before the declaration', () => {
    const root = parseXml('\n  <?xml version="1.0"?><a n="007"><b> 1.0 </b><b> </b></a>');
    expect(root.attributes).toEqual({ n: '007' });
    expect(childElements(root, 'b').map((child) => textOf(child))).toEqual([' 1.0 ', ' ']);
    expect(textOf(childElement(root, 'c'))).toBeUndefined();
  });

  it.each([
    ['<a>\n  <b></c>\n</a>', 2, 6, /"c", but "b" from line 2/],
    ['<a>\n<b x=1/></a>', 2, 3, /attribute/],
    ['<a x="1" x="2"/>', 1, 10, /repeated/],
    ['<a>\nR&D</a>', 2, 2, /"&"/],
    ['<a>&#0;</a>', 1, 4, /not a character/],
    ['<a/><b/>', 1, 5, /second root/],
    ['<a/>\n x', 2, 2, /outside/],
    ['<a>\n<b>', 2, 4, /ends while "b"/],
    ['<a><!DOCTYPE a></a>', 1, 4, /not allowed/],
    ['', 1, 1, /no XML element/],
  ])('locates the fault in %j', (text, line, column, message) => {
    expect(problemOf(text)).toMatchObject({
      code: 'XML_MALFORMED',
      line,
      column,
      message: expect.stringMatching(message),
    });
  });

  it('keeps long texts in their places, whatever lies between them', () => {
    const [x, y, z] = ['x', '$&amp;', ' '].map((piece) => piece.repeat(300));
    const root = parseXml(`${z}<a>${x}<?p?>${y}<!--c--><![CDATA[&long;]]><b>${z}</b>1<?p?>${x}</a>${z}`);
    expect(root.children).toMatchObject([`${x}${'$&'.repeat(300)}&long;`, { children: [z] }, `1${x}`]);
  });

  it('bounds the length of a text only where it has to be decoded', () => {
    const options = { limits: { tokenLength: 5 } };
    expect(parseXml('<a b="123456">123456</a>', options).children).toEqual(['123456']);
    for (const text of ['<a>1&amp;</a>', '<a b="12345\n"/>'])
      expect(() => parseXml(text, options)).toThrow(/more than 5 characters/);
  });

  it('refuses more than two million elements', () => {
    expect(() => parseXml(`<a>${'<b/>'.repeat(2_000_000)}</a>`)).toThrow(/more than 2,000,000 elements/);
  });

  it('joins the references to two halves of an emoji, but refuses one half', () => {
    expect(parseXml('<a>&#55357;&#56832;&#xD83D;&#xde00;&#55000;&#56;</a>').children).toEqual([
      '😀😀\ud6d88',
    ]);
    for (const half of ['&#55357;', '&#55357;&#56000;', '&#xDE00;'])
      expect(() => parseXml(`<a>${half}</a>`)).toThrow(/is not a character/);
  });

  it('never expands an entity of a DTD', () => {
    const doctype = '<!DOCTYPE a [<!ENTITY e "text"><!ENTITY f SYSTEM "other.xml">]>\n';
    expect(parseXml(`${doctype}<a/>`).name).toBe('a');
    expect(problemOf(`${doctype}<a>&e;</a>`)).toMatchObject({ code: 'XML_ENTITY', line: 2, column: 4 });
    expect(problemOf(`${doctype}<a b="&f;"/>`)).toMatchObject({ code: 'XML_ENTITY', line: 2, column: 7 });
  });

  it('allows 200 levels unless told otherwise', () => {
    const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
    expect(problemOf(nested(200))).toBeUndefined();
    expect(problemOf(nested(201))).toMatchObject({ code: 'LIMIT_EXCEEDED', column: 601 });
    expect(problemOf(nested(201), { limits: { depth: 201 } })).toBeUndefined();
  });
});

describe('buildXml', () => {
  it('indents elements but not mixed content, and skips what is undefined', () => {
    const title = element('p', {}, ['a ', element('i', {}, [element('b')])]);
    expect(
      buildXml(element('r', { n: 0, x: undefined }, [title, undefined, element('v', {}, [5])]), {
        doctype: 'r',
      }),
    ).toBe(
      '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE r>\n<r n="0">\n  <p>a <i><b/></i></p>\n  <v>5</v>\n</r>\n',
    );
  });

  it('writes any text so that saxes reads it back', () => {
    const unit = fc.constantFrom(...'<>&"\']\t\n\r a😀');
    fc.assert(
      fc.property(fc.string({ unit, minLength: 1 }), (text) => {
        const read = referenceTree(buildXml(element('a', { text }, [text]), { declaration: false }));
        expect([read.attributes.text, ...read.children]).toEqual([text, text]);
      }),
    );
  });

  it('replaces characters and refuses names that XML cannot hold', () => {
    expect(referenceTree(buildXml(element('a', {}, ['\0\x1b\ud800\uffff']))).children).toEqual([
      '\ufffd'.repeat(4),
    ]);
    expect(() => buildXml(element('a', { 'b c': 1 }))).toThrow(/cannot be the name/);
  });
});

describe('rootElementName', () => {
  it.each([
    [' <?xml version="1.0"?><!-- <b> --><!DOCTYPE c [<!ENTITY d "><e>">]>\n<p:gpx version="1', 'gpx'],
    ['<gpx', undefined],
    ['<!-- <gpx>', undefined],
    ['{"a": "<gpx>"}', undefined],
  ])('finds in %j: %s', (head, name) => {
    expect(rootElementName(head)).toBe(name);
  });
});
