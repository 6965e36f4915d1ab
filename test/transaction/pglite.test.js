import { subjects } from './subjects.js';
import { testDriver } from './table.js';

testDriver(subjects.pglite);
