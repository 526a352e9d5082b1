import fc from 'fast-check';
import { SaxesParser } from 'saxes';

const name = fc.constantFrom('a', 'b', 'ns:c', 'é-1', 'constructor', '__proto__');
const space = fc.constantFrom('', '', ' ', '\n  ', '\t');
const piece = fc.constantFrom(
  '1',
  '2.5',
  ' ',
  '\n',
  '\t',
  '>',
  '/',
  'é😀',
  '(.*',
  '&amp;',
  '&lt;',
  '&#10;',
  '&#x1F600;',
);
const plain = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(''));
const aside = fc.constantFrom('<!-- <a> & - -->', '<![CDATA[<b>&amp;]]]>', "<?pi it's > ?>", '"', "'");
const text = fc.array(fc.oneof(plain, plain, aside), { maxLength: 2 }).map((pieces) => pieces.join(''));
const attributes = fc
  .uniqueArray(fc.tuple(name, space, fc.constantFrom('"', "'"), plain), {
    selector: ([key]) => key,
    maxLength: 2,
  })
  .map((all) => all.map(([key, gap, mark, value]) => ` ${key}${gap}=${mark}${value}${mark}`).join(''));

/** An element in which each § stands for a value. */
const skeleton = fc.letrec((tie) => ({
  node: fc
    .tuple(
      name,
      attributes,
      space,
      fc.oneof({ maxDepth: 3 }, fc.constantFrom('§', '§', undefined), text, tie('children')),
    )
    .map(([tag, list, gap, inner]) =>
      inner === undefined ? `<${tag}${list}${gap}/>` : `<${tag}${list}${gap}>${inner}</${tag}${gap}>`,
    ),
  children: fc
    .array(fc.tuple(fc.oneof(space, space, text), tie('node')), { maxLength: 3 })
    .map((all) => all.flat().join('')),
})).children;

/** Well-formed documents in which a few kinds of `<row>` repeat with other values, as in a sample log. */
export const documents = fc
  .tuple(
    fc.constantFrom('', '<?xml version="1.0"?>\n', '<!DOCTYPE log [<!ENTITY e "]>"><!-- \' -->]>\n'),
    fc.array(fc.tuple(space, skeleton), { minLength: 1, maxLength: 3 }),
    fc.array(fc.nat(7), { minLength: 6, maxLength: 40 }),
    fc.array(fc.oneof({ arbitrary: fc.nat().map(String), weight: 6 }, { arbitrary: plain, weight: 1 }), {
      minLength: 7,
    }),
    skeleton,
  )
  .map(([prolog, kinds, order, values, other]) => {
    const parts = order.map((pick) => {
      const [indent, inner] = kinds[pick % kinds.length];
      return pick === 7 ? `<lap n="§">${other}</lap>` : `${indent}<p:row id="§">${inner}</p:row>`;
    });
    let used = 0;
    return `${prolog}<log>${parts.join('')}</log>\n`.replaceAll('§', () => values[used++ % values.length]);
  });

/** The same, with a few characters replaced somewhere after the prolog. */
export const mutatedDocuments = fc
  .tuple(
    documents,
    fc.nat(),
    fc.nat(3),
    fc.constantFrom('', '<', '>', '/', '&', '"', ' ', '\n', 'x', '</a>', '<a>', '<!--'),
  )
  .map(([document, position, removed, added]) => {
    const start = document.indexOf('<log>') + '<log>'.length;
    const characters = [...document];
    characters.splice(start + (position % (characters.length - start)), removed, added);
    return characters.join('');
  });

/** The tree according to saxes, with all white space kept. Throws if saxes finds a fault. */
export function referenceTree(document) {
  const parser = new SaxesParser();
  const open = [{ children: [] }];
  const addText = (more) => {
    const { children } = open.at(-1);
    children.push((typeof children.at(-1) === 'string' ? children.pop() : '') + more);
  };
  let line;
  // saxes has already read the character after the name, which may be a line break.
  parser.on('opentagstart', () => (line = parser.line - (parser.column === 0 ? 1 : 0)));
  parser.on('opentag', (tag) => {
    const node = {
      name: tag.name.replace(/^[^:]*:/, ''),
      attributes: { ...tag.attributes },
      children: [],
      line,
    };
    open.at(-1).children.push(node);
    open.push(node);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(document).close();
  return open[0].children.find((child) => typeof child !== 'string');
}

/** The tree according to saxes, or `undefined` if it finds a fault; skips the case if it is one that we let pass. */
export function referenceVerdict(document) {
  try {
    return referenceTree(document);
  } catch (error) {
    // A reference to a control character, which XML 1.1 allows too.
    fc.pre(!/&#(?:1|x1[0F6]?);/.test(document));
    fc.pre(!/"]]>" is disallowed|malformed comment|processing instruction/.test(error.message));
    return undefined;
  }
}
