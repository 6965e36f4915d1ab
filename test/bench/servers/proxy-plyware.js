import { serve } from '@plyware/node';
import { proxy } from '@plyware/proxy';

export default ({ target }) => serve(proxy({ target }), { port: 0 });
