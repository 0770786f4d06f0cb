import { testTable } from '../bundlers/table/support';

testTable({ builds: true, rows: ({ quick }) => quick });
