import { Panel } from './Panel';

export default function Tips() {
  return (
    <Panel title="Tips">
      <p>Open the network tab of your browser to see when each chunk arrives.</p>
    </Panel>
  );
}
