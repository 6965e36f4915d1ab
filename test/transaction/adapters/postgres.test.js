import { postgres } from './subjects.js';
import { testTable } from './table.js';

testTable(postgres);
