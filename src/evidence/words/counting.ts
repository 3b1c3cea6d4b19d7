/** Counts and lists in words. Light enough for the app's first download. */
const LONGEST_LIST = 6;

/** 12,345. The first `toLocaleString` of a process takes longer than most answers. */
export function grouped(count: number | bigint): string {
  return /^\d{1,21}$/.test(`${count}`)
    ? `${count}`.replace(/\B(?=(\d{3})+$)/g, ',')
    : count.toLocaleString('en');
}

export function plural(count: number | bigint, noun: string): string {
  return `${grouped(count)} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

export function listOf(items: readonly string[], last = ' and'): string {
  const shown =
    items.length > LONGEST_LIST
      ? [...items.slice(0, LONGEST_LIST - 1), `${items.length - LONGEST_LIST + 1} more`]
      : items;
  return shown.length < 2
    ? shown.join('')
    : `${shown.slice(0, -1).join(', ')}${last} ${shown[shown.length - 1]}`;
}
