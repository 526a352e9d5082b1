import { defaultLimits, type Limits } from '@cueline/core';
import type { XmlStreamHandler } from './stream-handler.js';
import { StreamReader } from './stream-reader.js';

/**
 * Reads a long document of repeating rows in constant memory. Neither what the handler is told nor any error depends
 * on where the chunks are split. Of `limits`, `depth` and `tokenLength` apply.
 *
 * A document that stops inside its root element is not an error: everything complete is delivered, the unfinished row
 * is not, and `cutOffAtLine` is set.
 *
 * @throws CuelineError with the line, for anything else that is not well-formed and for a limit.
 */
export async function streamXml(
  chunks: AsyncIterable<string> | Iterable<string>,
  handler: XmlStreamHandler,
  options: { readonly limits?: Partial<Limits> | undefined } = {},
): Promise<{ cutOffAtLine: number | undefined }> {
  const reader = new StreamReader(handler, { ...defaultLimits, ...options.limits });
  for await (const chunk of chunks) reader.write(chunk);
  return { cutOffAtLine: reader.end() };
}
