import { lazy, Suspense } from 'react';
import { Panel } from './Panel';

// Preloaded: fetched along with this chunk, not after it. That works only inside a lazy chunk.
const Chart = lazy(() => import(/* webpackChunkName: "chart", webpackPreload: true */ './Chart'));

export default function Report() {
  return (
    <Panel title="Report">
      <Suspense fallback={<p>Loading…</p>}>
        <Chart value={0.7} />
      </Suspense>
    </Panel>
  );
}
