import { CuelineError, type Limits, type Source } from '@cueline/core';
import { childElement, childElements, parseXml, type XmlElement } from '@cueline/xml';
import { isStoryElement } from './story.js';

/** A project or a clip of the browser, and the event that it is filed in. */
export interface Entry {
  readonly node: XmlElement;
  readonly event: XmlElement | undefined;
  /** Only a project has one. */
  readonly sequence: XmlElement | undefined;
}

const FOLDERS = new Set(['library', 'event', 'collection-folder']);

/** The root element of a file, or of the document inside a bundle. */
export async function parseDocument(source: Source, limits: Limits): Promise<XmlElement> {
  const entries = await source.entries();
  const info = entries?.find((name) => name.toLowerCase() === 'info.fcpxml');
  if (entries && info === undefined) {
    throw new CuelineError({
      code: 'FCPXML_NOT_FCPXML',
      message: 'The folder holds no Info.fcpxml.',
      remedy: 'Export the project from Final Cut Pro with File > Export XML.',
    });
  }
  const root = parseXml(await (info === undefined ? source : await source.entry(info)).text(), { limits });
  if (root.name === 'fcpxml') return root;
  throw new CuelineError({
    code: 'FCPXML_NOT_FCPXML',
    line: root.line,
    message: `The root element is <${root.name}>, not <fcpxml>.`,
    remedy:
      root.name === 'xmeml'
        ? 'This is Final Cut Pro 7 or Premiere XML: read it with the fcp7 adapter.'
        : 'Export the project from Final Cut Pro with File > Export XML.',
  });
}

/** The projects and browser clips of a document, in order. */
export function entriesOf(folder: XmlElement, event?: XmlElement): Entry[] {
  return childElements(folder).flatMap((node): Entry[] => {
    if (FOLDERS.has(node.name)) return entriesOf(node, node.name === 'event' ? node : event);
    if (node.name === 'sequence') return [{ node, event, sequence: node }];
    if (node.name !== 'project') return isStoryElement(node) ? [{ node, event, sequence: undefined }] : [];
    // Up to version 1.3 an event was a project that held clips.
    const sequence = childElement(node, 'sequence');
    return sequence ? [{ node, event, sequence }] : entriesOf(node, node);
  });
}
