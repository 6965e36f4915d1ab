import { inject, text } from '@plyware/core';
import { router } from '@plyware/router';
import test from 'ava';

test("each alternative of a parameter's regular expression is matched whole", async (t) => {
  for (const path of ['/:lang(en|de)', '/:lang(^en|de$)']) {
    const app = router((r) => r.get(path, () => text('ok')));
    for (const [url, status] of Object.entries({ '/en': 200, '/de': 200, '/end': 404, '/ode': 404 })) {
      t.is((await inject(app, { url })).status, status, `${path} ${url}`);
    }
  }
});
