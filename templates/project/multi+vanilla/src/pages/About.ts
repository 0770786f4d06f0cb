import { attachCounter, counter } from '../components/Counter';
import { layout } from '../components/Layout';

export function render(): string {
  const text = 'This page has a bundle of its own, and shares the rest with the others.';
  return layout('About', `<p>${text}</p>${counter()}`);
}

export function attach(root: HTMLElement): void {
  attachCounter(root);
}
