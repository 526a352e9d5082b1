import { childElement, childElements, type XmlElement } from '@cueline/xml';
import { CUT_OUT_IDS } from './effect-ids.js';
import type { Kept } from './kept.js';
import { isOn } from './story.js';

const SIDES = ['left', 'top', 'right', 'bottom'];
/** A position counts hundredths of the frame's height. This is the width and height of a 16:9 frame in them. */
const FRAME = [1600 / 9, 100];
/** A clip that is moved off less of the frame than this has only been reframed. */
const ASIDE = 0.1;
const CUT_OUT_NAME = /\bKeyer$|^(?:Draw|Graduated|Image|Magnetic|Scene Removal|Shape|Vignette) Mask$/i;

/**
 * Whether an element leaves part of the frame to what lies below for as long as it lasts: it is shrunk, moved
 * aside, cropped or translucent. One that fades, slides or grows to fill the frame does not.
 */
export function isOverlay(node: XmlElement): boolean {
  return childElements(node).some((adjustment) => isOn(adjustment) && uncovers(adjustment, node));
}

/** Whether a kept filter is a keyer or a mask, which lets what lies below show through. */
export function cutsOut(filter: Kept | undefined): boolean {
  // The masks of a <filter-video-mask> only confine its effect, and it has no `ref` of its own.
  const { uid = '', name = '' } = filter?.resources?.ref?.attributes ?? {};
  return CUT_OUT_IDS.includes(uid) || CUT_OUT_NAME.test(name);
}

function uncovers(node: XmlElement, owner: XmlElement): boolean {
  switch (node.name) {
    case 'adjust-transform':
      // A negative scale only mirrors.
      return always(node, 'scale', (scale) => Math.abs(scale) < 1) || isAside(node, owner);
    case 'adjust-blend':
      return (
        always(node, 'amount', (opacity) => opacity < 1) ||
        !/^\s*(?:0\b|normal|$)/i.test(node.attributes.mode ?? '')
      );
    case 'adjust-crop': {
      // The third mode, `pan`, is the Ken Burns effect, which fills the frame and has `pan-rect`s.
      const { mode = 'trim' } = node.attributes;
      const rect = mode === 'pan' ? undefined : childElement(node, `${mode}-rect`);
      return rect !== undefined && SIDES.some((side) => always(rect, side, (inset) => inset > 0));
    }
    default:
      return false;
  }
}

function isAside(transform: XmlElement, owner: XmlElement): boolean {
  // Otherwise the picture may be larger than the frame, by an amount that depends on both their sizes.
  if ((childElement(owner, 'adjust-conform')?.attributes.type ?? 'fit') !== 'fit') return false;
  const scale = valuesOf(transform, 'scale')
    .flat()
    .reduce((largest, one) => Math.max(largest, Math.abs(one) || 1), 1);
  const margin = (scale - 1) / 2 + ASIDE;
  return always(transform, 'position', (shift, axis) => Math.abs(shift) > margin * (FRAME[axis] ?? Infinity));
}

/** Whether a parameter, at each of its keyframes or as a constant, has a number that passes a test. */
const always = (node: XmlElement, name: string, test: (value: number, axis: number) => boolean): boolean =>
  valuesOf(node, name).every((numbers) => numbers.some(test));

/** A parameter's numbers at each keyframe, or once if it is constant. NaN where it is not given. */
function valuesOf(node: XmlElement, name: string): number[][] {
  const param = childElements(node, 'param').find(
    ({ attributes }) => attributes.name?.toLowerCase() === name,
  );
  const keyframes = childElements(childElement(param, 'keyframeAnimation'), 'keyframe');
  const values =
    keyframes.length > 0
      ? keyframes.map(({ attributes }) => attributes.value)
      : [node.attributes[name] ?? param?.attributes.value];
  return values.map((value = '') => value.trim().split(/\s+/).map(parseFloat));
}
