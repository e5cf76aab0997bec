/** Computes once for each object, and keeps the answer as long as the object lives. The context follows from the key. */
export function memoised<Key extends object, Value, Context = void>(
  compute: (key: Key, context: Context) => Value,
): (key: Key, context: Context) => Value {
  const known = new WeakMap<Key, Value>();
  return (key, context) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) {
      value = compute(key, context);
      known.set(key, value);
    }
    return value as Value;
  };
}
