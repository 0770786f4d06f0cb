import { testTable } from '../bundlers/table/support';

testTable({ builds: true, onlyQuick: true });
