import { lazy, Suspense, useState } from 'react';
import { Counter } from '../components/Counter';
import { Layout } from '../components/Layout';
import hills from '../images/hills.jpg';

// Fetched when it is first shown.
const Report = lazy(() => import(/* webpackChunkName: "report" */ '../components/Report'));
// Prefetched: the browser gets it when idle, so it opens at once.
const Tips = lazy(
  () => import(/* webpackChunkName: "tips", webpackPrefetch: true */ '../components/Tips'),
);

export function Home() {
  const [panel, setPanel] = useState<'report' | 'tips'>();
  return (
    <Layout title="$name$">
      <img src={hills} alt="Hills at sunrise" width={960} height={320} />
      <p>Edit src/pages/Home.$component$ and save.</p>
      <nav>
        <Counter />
        <button onClick={() => setPanel('report')}>Show report</button>
        <button onClick={() => setPanel('tips')}>Show tips</button>
      </nav>
      <Suspense fallback={<p>Loading…</p>}>
        {panel === 'report' && <Report />}
        {panel === 'tips' && <Tips />}
      </Suspense>
    </Layout>
  );
}
