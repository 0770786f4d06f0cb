import { attachCounter, counter } from '../components/Counter';
import { layout } from '../components/Layout';
import hills from '../images/hills.jpg';

const panels = {
  // Fetched when it is first shown.
  report: () => import(/* webpackChunkName: "report" */ '../components/Report'),
  // Prefetched: the browser gets it when idle, so it opens at once.
  tips: () => import(/* webpackChunkName: "tips", webpackPrefetch: true */ '../components/Tips'),
};

export function render(): string {
  return layout(
    '$name$',
    `<img src="${hills}" alt="Hills at sunrise" width="960" height="320">
    <p>Edit src/pages/Home.$component$ and save.</p>
    <nav>
      ${counter()}
      <button id="report">Show report</button>
      <button id="tips">Show tips</button>
    </nav>
    <div id="panel"></div>`,
  );
}

export function attach(root: HTMLElement): void {
  attachCounter(root);
  const outlet = root.querySelector('#panel');
  if (!outlet) return;
  for (const [id, load] of Object.entries(panels)) {
    root.querySelector(`#${id}`)?.addEventListener('click', () => {
      load()
        .then(async (panel) => (outlet.innerHTML = await panel.render()))
        .catch(console.error);
    });
  }
}
