// What the server tells the driver.
import type { ToolPackage } from '../../../../project/tool-package';
import type { Invocation } from '../../../observing/builder';

export interface DriverJob extends Invocation {
  webpack: ToolPackage;
  devServer?: ToolPackage;
  /** Set for a project without a config, which gets Packwright's default one. */
  defaults?: Defaults;
}

/** The project's entry script and HTML page. At least one is set. */
export interface Defaults {
  script?: string;
  page?: string;
}
