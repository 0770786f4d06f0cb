// The whole table, without builds. `test:slow` builds a few of its rows, and `test:matrix` all.
import { testTable } from './support';

testTable({ builds: false });
