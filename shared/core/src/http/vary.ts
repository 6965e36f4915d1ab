// A stack merges the same few pairs over and over. The cap is for a Vary that is built from client input.
const mergedVary = new Map<string, Map<string, string>>();
const MAX_REMEMBERED = 32;

/** One Vary value that names everything in both, each name once. */
export function mergeVary(present: string, added: string): string {
  const known = mergedVary.get(present)?.get(added);
  if (known !== undefined) return known;

  const names = new Map<string, string>();
  for (const name of `${present},${added}`.split(',').map((item) => item.trim())) {
    if (name && !names.has(name.toLowerCase())) names.set(name.toLowerCase(), name);
  }
  const merged = names.has('*') ? '*' : [...names.values()].join(', ');

  const row = mergedVary.get(present) ?? new Map<string, string>();
  if (mergedVary.size >= MAX_REMEMBERED || row.size >= MAX_REMEMBERED) mergedVary.clear();
  else mergedVary.set(present, row.set(added, merged));
  return merged;
}
