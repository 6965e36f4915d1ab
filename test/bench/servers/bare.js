import { createServer } from 'node:http';
import { ANSWERS } from '../service.js';

export default () =>
  createServer((req, res) => {
    const body = JSON.stringify(ANSWERS[req.url]());
    res.writeHead(200, ['content-type', 'application/json', 'content-length', Buffer.byteLength(body)]);
    res.end(body);
  });
