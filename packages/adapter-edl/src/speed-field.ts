import { Rational } from '@cueline/core';

/**
 * `M2` gives frames per second to a tenth. A round percentage that is written so is taken to be meant, and over
 * a long event the source span says more. That span alone cannot be trusted: Resolve writes the record length.
 */
export function speedOf(
  written: string,
  sourceFrames: number,
  recordSeconds: Rational,
  rate: number,
): Rational {
  const fps = Math.abs(Number(written));
  if (fps === 0) return Rational.ZERO;
  const decimals = Math.max(1, written.split('.')[1]?.length ?? 1);
  // At the NTSC rates, some programs count 30 frames to the second and some 29.97.
  const normals = decimals > 2 ? [rate] : [rate, Math.round(rate)];
  const isWrittenSo = (speed: Rational): boolean =>
    normals.some((normal) => Math.abs(speed.toNumber() * normal - fps) <= 0.5001 * 10 ** -decimals);

  const round = Rational.of(Math.round((fps / rate) * 20), 20);
  const stated = isWrittenSo(round) ? round : Rational.of(fps, rate);
  if (recordSeconds.sign === 0) return stated;
  const measured = Rational.of(sourceFrames, rate).divide(recordSeconds);
  const driftFrames = measured.subtract(stated).multiply(recordSeconds).multiply(rate).abs();
  return driftFrames.compare(0.5) > 0 && isWrittenSo(measured) ? measured : stated;
}

/** A speed as `M2` has it. It gets more than one decimal only if the event would otherwise drift or freeze. */
export function speedField(
  speed: Rational,
  sourceFrames: number,
  recordFrames: number,
  rate: number,
): string {
  const fps = Math.min(speed.abs().toNumber() * rate, 999_999);
  const spelled = (decimals: number): string => fps.toFixed(decimals).padStart(4 + decimals, '0');
  const isEnough = (text: string): boolean => {
    const read = speedOf(text, sourceFrames, Rational.of(recordFrames, rate), rate);
    const driftFrames = read.subtract(speed.abs()).multiply(recordFrames).abs();
    return driftFrames.lessThan(0.25) && read.sign === speed.abs().sign;
  };
  return (speed.sign < 0 ? '-' : '') + ([1, 2, 3, 4, 5].map(spelled).find(isEnough) ?? spelled(6));
}
