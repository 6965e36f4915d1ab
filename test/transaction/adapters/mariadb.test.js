import { mariadb } from './subjects.js';
import { testTable } from './table.js';

testTable(mariadb);
