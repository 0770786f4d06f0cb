import { commands, Disposable, window } from 'vscode';
import { messageOf } from '../../../server/src/core/errors';
import { SHOW_OUTPUT } from '../commands';
import type { Feature } from '../feature';
import { createProject } from './create-project';
import { generate } from './generate';
import { Plans } from './plans';

export const scaffoldCommands: Feature = ({ server }) => {
  const plans = new Plans(server);
  return [
    new Disposable(() => plans.dispose()),
    register('packwright.createProject', () => createProject(plans)),
    register('packwright.newLoader', () => generate('loader', plans)),
    register('packwright.newPlugin', () => generate('plugin', plans)),
  ];
};

function register(id: string, run: () => Promise<void>): Disposable {
  return commands.registerCommand(id, () =>
    run().catch(async (error: unknown) => {
      if (await window.showErrorMessage(messageOf(error), 'Show output')) {
        await commands.executeCommand(SHOW_OUTPUT);
      }
    }),
  );
}
