const KEY = 'split-the-bill.tip';

export function lastTip() {
  return Number(localStorage.getItem(KEY) ?? 10);
}

/** @param {number} percent */
export function rememberTip(percent) {
  localStorage.setItem(KEY, percent);
}
