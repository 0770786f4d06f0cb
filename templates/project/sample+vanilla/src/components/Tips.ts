import { panel } from './Panel';

export function render(): string {
  return panel(
    'Tips',
    '<p>Open the network tab of your browser to see when each chunk arrives.</p>',
  );
}
