import { expect } from 'vitest';
import { editorTest } from './support/fixture';

const test = editorTest({ files: { 'a.js': '' } });

test('Show output opens the channel', async ({ editor }) => {
  await editor.open('a.js');
  await editor.command('Packwright: Show output');
  const channel = editor.page.getByLabel('Switch Output').first();
  await expect.poll(() => channel.inputValue()).toBe('Packwright');
});
