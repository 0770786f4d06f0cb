import type { ReactNode } from 'react';

/** Two chunks use this, so the build moves it to the common chunk. */
export function Panel({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section>
      <h2>{title}</h2>
      {children}
    </section>
  );
}
