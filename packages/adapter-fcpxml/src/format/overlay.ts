import { childElement, childElements, type XmlElement } from '@cueline/xml';
import { isOn } from './story.js';

const SIDES = ['left', 'top', 'right', 'bottom'];

/**
 * Whether an element leaves part of the frame to what lies below for as long as it lasts: it is shrunk, cropped or
 * translucent. One that fades or grows to fill the frame does not.
 */
export function isOverlay(node: XmlElement): boolean {
  return childElements(node).some((adjustment) => isOn(adjustment) && uncovers(adjustment));
}

function uncovers(node: XmlElement): boolean {
  switch (node.name) {
    case 'adjust-transform':
      // A negative scale only mirrors.
      return always(node, 'scale', (scale) => Math.abs(scale) < 1);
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

/** Whether a parameter, at each of its keyframes or as a constant, has a number that passes a test. */
function always(node: XmlElement, name: string, test: (value: number) => boolean): boolean {
  const param = childElements(node, 'param').find(
    ({ attributes }) => attributes.name?.toLowerCase() === name,
  );
  const keyframes = childElements(childElement(param, 'keyframeAnimation'), 'keyframe');
  const values =
    keyframes.length > 0
      ? keyframes.map(({ attributes }) => attributes.value)
      : [node.attributes[name] ?? param?.attributes.value];
  return values.every((value = '') => value.split(/\s+/).some((part) => test(parseFloat(part))));
}
