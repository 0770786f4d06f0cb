const fs = require('node:fs');
const path = require('node:path');

const root = fs.realpathSync(path.join(__dirname, '..'));
const inApp = (name) => path.resolve(root, name);
const EXTENSIONS = ['jsx', 'js', 'tsx', 'ts', 'json'];

function withExtension(name) {
  const extension = EXTENSIONS.find((each) => fs.existsSync(inApp(`${name}.${each}`)));
  return inApp(`${name}.${extension || 'js'}`);
}

module.exports = {
  root,
  extensions: EXTENSIONS.map((extension) => `.${extension}`),
  src: inApp('src'),
  public: inApp('public'),
  template: inApp('public/index.html'),
  output: inApp(process.env.BUILD_PATH || 'dist'),
  cache: inApp('node_modules/.cache'),
  shop: withExtension('src/index'),
  admin: withExtension('src/admin/index'),
  server: withExtension('src/server'),
};
