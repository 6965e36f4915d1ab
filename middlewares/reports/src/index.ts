export { type CspReport, type CspReportsOptions, cspReports } from './csp.js';
export { type ErrorReport, type ErrorReportsOptions, errorReports } from './errors.js';
