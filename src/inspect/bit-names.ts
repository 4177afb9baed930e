/** The names of those masks that have a bit set. */
export function namesOfBits(bits: number, masks: Record<string, number>): string[] {
  return Object.keys(masks).filter((name) => bits & masks[name]);
}
