import { spawnSync } from 'node:child_process';
import { shared } from '#support/needs';

/** What xmllint has against a document, by Apple's DTD for its version. Empty for a valid one. */
export function dtdFaults(text: string): string {
  const version = /<fcpxml version="([\d.]+)"/.exec(text)?.[1] ?? '';
  const args = ['--noout', '--dtdvalid', shared('corpus/dtd', `fcpxml-${version}.dtd`), '-'];
  const { status, stderr } = spawnSync('xmllint', args, { input: text, encoding: 'utf8' });
  return status === 0 ? '' : `Refused: ${stderr}`;
}
