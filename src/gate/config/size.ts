const UNITS = 'KMGT';

/** Reads `4096`, `512K`, `1.5G` or `4GiB`, in powers of 1,024. NaN for anything else. */
export function parseSize(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(?:([KMGT])i?)?B?$/i.exec(text) ?? [];
  return Math.floor(Number(amount) * 1024 ** (unit ? UNITS.indexOf(unit.toUpperCase()) + 1 : 0));
}
