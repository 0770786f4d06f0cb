import { useState } from 'react';
import { plural } from '../format';
import styles from './Counter.module.$style$'; // @if modules
import './Counter.$style$'; // @if !modules

export function Counter() {
  const [count, setCount] = useState(0);
  return (
    <button
      className={styles.counter} // @if modules
      className="counter" // @if !modules
      onClick={() => setCount(count + 1)}
    >
      {plural(count, 'click')}
    </button>
  );
}
