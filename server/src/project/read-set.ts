import fs from 'node:fs';
import { changedFile, hashOf, type Stamps } from './stamps';

/** What a worker's answers depend on, besides the documents that it is asked about. */
export interface ReadSet {
  /** Configs and what they import. Only a new process can see a change to these. */
  inputs: Stamps;
  /** The other files that it read and the folders that it listed. */
  read: Stamps;
  /** The paths of which it asked only what they are. */
  probed: Stamps;
  /** The paths of which it asked where their links lead. */
  resolved: Stamps;
  /** The environment variables that it read, hashed. */
  environment: Stamps;
  /** It asked which variables there are. */
  listsEnvironment: boolean;
  /** It ran a program, a thread or native code, or did something else whose reads nobody saw. */
  opaque: boolean;
}

const STAMPED_PARTS = ['inputs', 'read', 'probed', 'resolved', 'environment'] as const;
export type StampedPart = (typeof STAMPED_PARTS)[number];

export function emptyReadSet(): ReadSet {
  return {
    inputs: {},
    read: {},
    probed: {},
    resolved: {},
    environment: {},
    listsEnvironment: false,
    opaque: false,
  };
}

/** Of two stamps for one thing the older stays, so that a change between them is not lost. */
export function extendReadSet(readSet: ReadSet, more: ReadSet): void {
  for (const part of STAMPED_PARTS) {
    for (const [name, stamp] of Object.entries(more[part])) readSet[part][name] ??= stamp;
  }
  readSet.listsEnvironment ||= more.listsEnvironment;
  readSet.opaque ||= more.opaque;
}

/** Whether a new worker would find all as it was. */
export function isCurrent(readSet: ReadSet): boolean {
  const { inputs, read, probed, resolved, environment, opaque } = readSet;
  const change =
    changedFile(inputs) ??
    changedFile(environment, (name) => variableStamp(process.env[name])) ??
    changedFile(read) ??
    changedFile(probed, kindOf) ??
    changedFile(resolved, realPathOf);
  return !opaque && change === undefined;
}

export function kindOf(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return !stats ? 'missing' : stats.isDirectory() ? 'folder' : 'file';
  } catch {
    return 'missing';
  }
}

export function realPathOf(file: string): string {
  try {
    const real = fs.realpathSync.native(file);
    return real === file ? 'itself' : real;
  } catch {
    return 'missing';
  }
}

export function variableStamp(value: string | undefined): string {
  return value === undefined ? 'unset' : hashOf(value);
}
