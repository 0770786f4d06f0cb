export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Nothing imports this, so the production build leaves it out. */
export function shout(text: string): string {
  return `${text.toUpperCase()}, and nobody hears it`;
}
