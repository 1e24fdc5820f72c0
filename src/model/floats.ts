/** The shortest decimal that rounds to the same float. `0.1f` widens to 0.10000000149…, which nobody wrote. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Object.is(Math.fround(candidate), Math.fround(value))) return candidate;
  }
  return value;
}
