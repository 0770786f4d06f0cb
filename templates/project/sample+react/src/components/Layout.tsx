import type { ReactNode } from 'react';
import logo from '../images/logo.svg';

export function Layout({ title, children }: { title: string; children: ReactNode }) {
  return (
    <main>
      <header>
        <img src={logo} alt="" width={40} height={40} />
        <h1>{title}</h1>
        {/* @if multi */}
        <a href="/">Home</a>
        <a href="/about/">About</a>
        {/* @end */}
      </header>
      {children}
    </main>
  );
}
