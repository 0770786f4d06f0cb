// Lets a TypeScript config import the plugin without `allowJs`.
import type { Compiler } from 'webpack';

export class $identifier$ {
  constructor(options?: { filename?: string });
  apply(compiler: Compiler): void;
}
