import { Counter } from '../components/Counter';
import { Layout } from '../components/Layout';

export function About() {
  return (
    <Layout title="About">
      <p>This page has a bundle of its own, and shares the rest with the others.</p>
      <Counter />
    </Layout>
  );
}
