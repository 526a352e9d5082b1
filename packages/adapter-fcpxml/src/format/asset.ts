import type { Rational } from '@cueline/core';
import { childElements, type XmlElement } from '@cueline/xml';
import type { Resources } from './resources.js';
import { isOn } from './story.js';
import { timeOf } from './times.js';

/** What an `<asset>` says of its file. */
export interface Asset {
  readonly url: string | undefined;
  readonly start: Rational | undefined;
  readonly duration: Rational | undefined;
  readonly rate: Rational | undefined;
  readonly hasVideo: boolean;
  readonly hasAudio: boolean;
  readonly still: boolean;
}

/** Brackets, as in `shot[001-240].png`, are how DaVinci Resolve names a sequence of images. */
const IMAGE_FILE = /(?<!\]|%5D)\.(?:png|jpe?g|tiff?|hei[cf]|psd|bmp|tga|webp|dng|pdf)$/i;
const SOUND_FILE = /\.(?:wav|bwf|aiff?|caf|mp3|m4a|aac|flac)$/i;

/** Whether a file's name says that it is one image. */
export const isImageFile = (url: string): boolean => IMAGE_FILE.test(url);

/** The `<media-rep>` of the original file, or else of a proxy. */
export function originalOf(asset: XmlElement): XmlElement | undefined {
  const all = childElements(asset, 'media-rep');
  return all.find(({ attributes }) => attributes.kind !== 'proxy-media') ?? all[0];
}

/** Reads an `<asset>`. */
export function describeAsset(node: XmlElement, resources: Resources): Asset {
  const url = originalOf(node)?.attributes.src ?? node.attributes.src;
  const [duration, rate] = [timeOf(node, 'duration'), resources.rateOf(node)];
  const says = (flag: string): boolean | undefined =>
    flag in node.attributes ? isOn(node, flag) : undefined;
  // Final Cut Pro leaves out the flag of what is not there; scripts often leave out both.
  const isSound = SOUND_FILE.test(url ?? '');
  const hasVideo = says('hasVideo') ?? (!isSound && (rate !== undefined || !says('hasAudio')));
  return {
    url,
    start: timeOf(node, 'start'),
    duration,
    rate,
    hasVideo,
    hasAudio: says('hasAudio') ?? isSound,
    still: hasVideo && (isImageFile(url ?? '') || (duration?.sign === 0 && !rate)),
  };
}
