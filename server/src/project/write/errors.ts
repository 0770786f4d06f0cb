import { codeOf, messageOf, UserError } from '../../core/errors';

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would be larger than the system allows',
  EEXIST: 'a file or folder with that name already exists',
  ENOTDIR: 'part of its path is a file, not a folder',
  ENAMETOOLONG: 'the path is too long',
};

/** One sentence on why `file` could not be written. */
export function explainWriteError(error: unknown, file: string): string {
  if (error instanceof UserError) return error.message;
  return `Cannot write ${file}: ${CAUSES[String(codeOf(error))] ?? messageOf(error)}.`;
}
