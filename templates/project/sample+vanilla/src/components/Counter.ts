import { plural } from '../format';
import styles from './Counter.module.$style$'; // @if modules
import './Counter.$style$'; // @if !modules

export function counter(): string {
  return `<button id="counter" class="${styles.counter}">${plural(0, 'click')}</button>`; // @if modules
  return `<button id="counter" class="counter">${plural(0, 'click')}</button>`; // @if !modules
}

export function attachCounter(root: HTMLElement): void {
  const button = root.querySelector('#counter');
  let count = 0;
  button?.addEventListener('click', () => {
    button.textContent = plural(++count, 'click');
  });
}
