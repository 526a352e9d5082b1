import type { Metadata } from '@cueline/core';
import { childElement, childElements, type XmlElement } from '@cueline/xml';
import { descend, effectIdOf, flagField, numberField, parameterOf, textField } from './fields.js';

/** The extent of a picture, in pixels. */
export interface FrameSize {
  readonly width: number;
  readonly height: number;
}

/** The size in a file or sequence, if it states one. */
export function frameSizeOf(node: XmlElement | undefined): FrameSize | undefined {
  const video = descend(node, 'media', 'video');
  const traits = childElement(childElement(video, 'format') ?? video, 'samplecharacteristics');
  return asFrameSize({ width: numberField(traits, 'width'), height: numberField(traits, 'height') });
}

/** The size in some metadata, if there is one. */
export const asFrameSize = ({ width, height }: Metadata): FrameSize | undefined =>
  typeof width === 'number' && typeof height === 'number' && width > 0 && height > 0
    ? { width, height }
    : undefined;

/** The scale, in percent, at which a source reaches across the frame. 4K fills an HD frame at 50. */
export function fillingScale(source: FrameSize | undefined, frame: FrameSize | undefined): number {
  if (!source || !frame) return 100;
  // A smaller source is often set to fit the frame, of which the file says nothing.
  return 100 * Math.min(1, frame.width / source.width, frame.height / source.height);
}

/**
 * Whether a clip item lets what is below show all the time: it is shrunk, cropped, translucent, blended or keyed.
 * One that only fades or zooms in is not an overlay.
 */
export function isOverlay(item: XmlElement, fullScale: number): boolean {
  const differs = (name: string, plain: string): boolean =>
    (textField(item, name) ?? plain).toLowerCase() !== plain;
  if (differs('compositemode', 'normal') || differs('alphatype', 'none')) return true;
  return childElements(item, 'filter').some((filter) => {
    if (flagField(filter, 'enabled') === false) return false;
    const effect = childElement(filter, 'effect');
    const always = (id: string, test: (value: number) => boolean): boolean => {
      const parameter = parameterOf(effect, id);
      const keys = childElements(parameter, 'keyframe');
      return (keys.length > 0 ? keys : [parameter]).every((key) => test(numberField(key, 'value') ?? NaN));
    };
    const isCropped = (suffix: string): boolean =>
      ['left', 'right', 'top', 'bottom'].some((side) => always(side + suffix, (percent) => percent > 0));
    switch (effectIdOf(filter)) {
      case 'basic':
        // Editors round the scale that fits a source to the frame.
        return always('scale', (percent) => percent < fullScale * 0.99) || isCropped('crop');
      case 'crop':
        return isCropped('');
      case 'opacity':
        return always('opacity', (percent) => percent < 100);
      default:
        return /^(?:key|matte)$/i.test(textField(effect, 'effectcategory') ?? '');
    }
  });
}
