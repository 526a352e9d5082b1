import {
  ExternalReference,
  fileNameOfUrl,
  GeneratorReference,
  ImageSequenceReference,
  type Clip,
  type MediaReference,
} from '@cueline/core';
import { childElement, element, type XmlElement } from '@cueline/xml';
import { keptElement, keptOn } from '../kept.js';
import { asFrameSize } from '../overlay.js';
import { fields, group, parameter, rateElement, timecodeElement } from './elements.js';
import type { Job, MediaKind } from './job.js';
import { frameRate } from './rate.js';

/** The `file` of a clip: spelled out the first time, and then a reference. */
export function fileElement(clip: Clip, kind: MediaKind, job: Job): XmlElement {
  const media = clip.mediaReference;
  const kept = keptOn(media);
  const pathurl = urlOf(media);
  const name = media.name || clip.name || fileNameOfUrl(pathurl ?? '');
  const range = media.still ? undefined : media.availableRange;
  const rate = frameRate(range?.duration.rate ?? 0) ?? job.rate;
  const [start = 0, duration] = [range?.startTime, range?.duration].map((time) =>
    time?.toRational().multiply(rate).round(),
  );
  const mediaSource = typeof kept.mediaSource === 'string' ? kept.mediaSource : undefined;

  const key = JSON.stringify([name, pathurl, start, duration, mediaSource]);
  const known = job.ledger.files.get(key);
  const file = known ?? { id: job.ledger.idFor('file'), media: element('media') };
  job.ledger.files.set(key, file);
  // Premiere links a file only for the kinds of media that it is said to have.
  if (!childElement(file.media, kind)) {
    const traits = group('samplecharacteristics', { ...asFrameSize(kept) }, [rateElement(rate)]);
    const channelcount = typeof kept.channels === 'number' ? kept.channels : 2;
    if (kind === 'video')
      file.media.children.unshift(group('video', { stillframe: media.still || undefined }, [traits]));
    else file.media.children.push(group('audio', { channelcount }));
  }
  if (known) return element('file', { id: file.id });
  const reel = [kept.reel, (Object(clip.metadata.cmx_3600) as typeof kept).reel].find(
    (one) => typeof one === 'string',
  );
  return element('file', { id: file.id }, [
    ...fields({ name, pathurl, mediaSource }),
    rateElement(rate),
    ...fields({ duration }),
    timecodeElement(Math.max(0, start), rate, kept.dropFrame === true, reel),
    file.media,
  ]);
}

/** Editors want a URL, where an EDL or an .otio file may have a plain path. */
function urlOf(media: MediaReference): string | undefined {
  if (media instanceof ImageSequenceReference)
    return media.availableRange && media.targetUrlForImageNumber(0);
  if (!(media instanceof ExternalReference) || media.targetUrl === '') return undefined;
  const { targetUrl } = media;
  if (!/^(?:[\\/]|[a-z]:[\\/])/i.test(targetUrl)) return targetUrl;
  const parts = targetUrl.replace(/\p{Cs}/gu, '\uFFFD').split(/[\\/]/);
  const path = parts.map(encodeURIComponent).join('/');
  return path.startsWith('//') ? `file:${path}` : `file://localhost/${path.replace(/^\//, '')}`;
}

/** The `effect` of a clip that is written as a generator item. Premiere's own generators are files instead. */
export function generatorEffect(clip: Clip, kind: MediaKind, job: Job): XmlElement | undefined {
  const media = clip.mediaReference;
  if (!(media instanceof GeneratorReference) || typeof keptOn(media).mediaSource === 'string')
    return undefined;
  const kept = keptElement(keptOn(media).effect, 'effect');
  if (kept) return kept;
  const common = { effecttype: 'generator', mediatype: kind };
  if (kind === 'audio' || /^(?:black|slug)$/i.test(media.generatorKind)) {
    return group('effect', { name: 'Slug', effectid: 'slug', ...common });
  }
  // Unlike a slug, text leaves the picture below it in view.
  job.ledger.lose('the looks of titles and generators, which become plain text');
  const value = typeof media.parameters.text === 'string' ? media.parameters.text : clip.name;
  return group('effect', { name: 'Text', effectid: 'Text', effectcategory: 'Text', ...common }, [
    parameter('str', { value }),
  ]);
}
