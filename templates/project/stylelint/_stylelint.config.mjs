/** @type {import('stylelint').Config} */
export default {
  extends: 'stylelint-config-standard', // @if css
  extends: 'stylelint-config-standard-scss', // @if sass
  extends: 'stylelint-config-standard-less', // @if less
  extends: 'stylelint-config-recommended', // @if stylus
  ignoreFiles: ['dist/**', 'dist-server/**'],
  // @if stylus
  overrides: [
    {
      files: ['**/*.styl'],
      customSyntax: 'postcss-styl',
      // These rules take Stylus's variables and directives for mistakes in CSS.
      rules: {
        'at-rule-no-unknown': null,
        'at-rule-prelude-no-invalid': null,
        'declaration-property-value-no-unknown': null,
        'no-invalid-position-declaration': null,
      },
    },
  ],
  // @end
  // @if modules
  rules: {
    // CSS modules add to the language, and their class names are read from scripts.
    'property-no-unknown': [true, { ignoreProperties: ['composes'] }],
    'selector-class-pattern': null,
    'selector-pseudo-class-no-unknown': [true, { ignorePseudoClasses: ['global', 'local'] }],
  },
  // @end
};
