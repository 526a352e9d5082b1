import { RationalTime, type Rational } from '@cueline/core';
import { element, type XmlElement } from '@cueline/xml';

/** The content of elements that hold one value each, by name. */
export type Fields = Readonly<Record<string, string | number | boolean | undefined>>;

/** An element for each value that is given. */
export const fields = (values: Fields): XmlElement[] =>
  Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return element(name, {}, [typeof value === 'boolean' ? String(value).toUpperCase() : value]);
  });

/** An element that holds fields, and then any other elements. */
export const group = (
  name: string,
  values: Fields,
  rest: readonly (XmlElement | undefined)[] = [],
): XmlElement => element(name, {}, [...fields(values), ...rest]);

/** An effect's parameter. */
export const parameter = (id: string, values: Fields, rest: readonly XmlElement[] = []): XmlElement =>
  group('parameter', { parameterid: id, name: id, ...values }, rest);

/** A rate, which must be whole or NTSC. */
export const rateElement = (rate: Rational): XmlElement =>
  group('rate', { timebase: rate.round(), ntsc: !rate.equals(rate.round()) });

/** The timecode of a first frame. Frames are dropped only at the rates that can. */
export function timecodeElement(
  frame: number,
  rate: Rational,
  wantsDrop: boolean,
  reel?: string,
): XmlElement {
  const isSmpte = RationalTime.isSmpteTimecodeRate(rate.toNumber());
  const drops = wantsDrop && isSmpte && rate.round() % 30 === 0 && !rate.equals(rate.round());
  const string = isSmpte ? new RationalTime(frame, rate).toTimecode(rate, drops) : undefined;
  return element('timecode', {}, [
    rateElement(rate),
    ...fields({ string, frame, displayformat: drops ? 'DF' : 'NDF' }),
    reel === undefined ? undefined : group('reel', { name: reel }),
  ]);
}
