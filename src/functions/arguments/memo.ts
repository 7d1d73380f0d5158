const MOST_TEXTS = 500;

/** Keeps what was found for each short text: the same few names come in call after call. */
export function memoised<Found>(find: (text: string) => Found): (text: string) => Found {
  const known = new Map<string, Found>();
  return (text) => {
    if (known.has(text)) return known.get(text)!;
    if (known.size === MOST_TEXTS) known.clear();
    const found = find(text);
    if (text.length < 100) known.set(text, found);
    return found;
  };
}
