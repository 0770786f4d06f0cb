// Renders each page on request, and serves the built files. Run `npm run build` first.
import fs from 'node:fs';
import path from 'node:path';
import express from 'express';
import renderer from './dist-server/render.cjs';

const dist = path.join(import.meta.dirname, 'dist');
const app = express();

for (const url of renderer.urls) {
  const shell = fs.readFileSync(path.join(dist, 'shells', url, 'index.html'), 'utf8');
  app.get(url, async (request, response) => {
    const content = await renderer.render(url);
    response.send(shell.replace('<div id="root">', (tag) => tag + content));
  });
}

app.use(
  express.static(dist, {
    // A file with a hash in its name never changes.
    setHeaders(response, file) {
      if (/\.[\da-f]{8}\.\w+$/.test(file))
        response.set('Cache-Control', 'max-age=31536000, immutable');
    },
  }),
);

const server = app.listen(process.env.PORT ?? 8080, (error) => {
  if (error) throw error;
  console.log(`Listening on http://localhost:${server.address().port}`);
});
