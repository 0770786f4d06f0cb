// Babel 8.
import { babelrc, presetEnv, testsOf } from '../configs/transpilers/support';

const shared = { tools: 'matrix-transpilers' };
const babel = testsOf('babel', shared);
const preset = (name, options) => babelrc(`"presets": [["@babel/preset-${name}", { ${options} }]]`);

babel.valid(
  '8',
  babelrc(
    '"assumptions": { "noDocumentAll": true }, "presets": [["@babel/env", { "modules": false, "targets": { "chrome": 90 } }], ["@babel/react", { "importSource": "preact" }]]',
  ),
);
babel.rule('unknown-option')('8', babelrc('«"preset"→"presets"»: []'));
babel.rule('unknown-option')(
  "8's React preset",
  preset('react', '«"runtim"→"runtime"»: "classic"'),
);
babel.rule('removed-option')('loose in 8', presetEnv('"debug": true⟦, →⟧«"loose"→»⟦: true→⟧'));
babel.rule('removed-option')('useBuiltIns in 8', presetEnv('«"useBuiltIns"»: "usage"'));
babel.rule('removed-option')(
  'allExtensions in 8',
  preset('typescript', '«"allExtensions"→"ignoreExtensions"»: true'),
);
babel.rule('conflicting-options')(
  "a pragma for 8's runtime",
  preset('react', '«"pragma"»: "h"⟦→, "runtime": "classic"⟧'),
);
