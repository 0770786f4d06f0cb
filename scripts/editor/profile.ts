import fs from 'node:fs';
import path from 'node:path';

/** Keeps the editor offline and free of pop-ups, and makes saving explicit. */
const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'update.mode': 'none',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

/** Where one editor keeps its state, apart from the user's own VS Code. */
export interface Profile {
  userData: string;
  extensions: string;
}

export function createProfile(folder: string, settings: object = {}): Profile {
  const userData = path.join(folder, 'user');
  fs.mkdirSync(path.join(userData, 'User'), { recursive: true });
  const text = JSON.stringify({ ...QUIET_SETTINGS, ...settings }, null, 2);
  fs.writeFileSync(path.join(userData, 'User/settings.json'), text);
  return { userData, extensions: path.join(folder, 'extensions') };
}

/** Desktop VS Code and code-server take the same flags for these. */
export function profileFlags({ userData, extensions }: Profile, trusted = true): string[] {
  const flags = [`--user-data-dir=${userData}`, `--extensions-dir=${extensions}`];
  return trusted ? [...flags, '--disable-workspace-trust'] : flags;
}
