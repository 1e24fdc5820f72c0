/** The value under `key`, which `work` gives the first time. An undefined one is remembered too. */
export function remembered<Key, Value>(cache: Map<Key, Value>, key: Key, work: () => Value): Value {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Value;
  const value = work();
  cache.set(key, value);
  return value;
}
