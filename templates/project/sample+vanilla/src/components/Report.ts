import { panel } from './Panel';

export async function render(): Promise<string> {
  // Preloaded: fetched along with this chunk, not after it. That works only inside a lazy chunk.
  const { chart } = await import(/* webpackChunkName: "chart", webpackPreload: true */ './Chart');
  return panel('Report', chart(0.7));
}
